using System.Diagnostics.CodeAnalysis;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;
using Rulec.Syntax;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

// A call of a package's operator makes no node. The operator's statements take its place in the caller's block.
internal sealed partial class PipelineTranslator
{
    private static Call AssignToOmitted(OmittedField target) => Invoke(
        typeof(Failures),
        nameof(Failures.Fail),
        Constant.Of($"nothing is assigned, since the call names no field for '{target.Parameter}'"));

    /// <summary>
    /// The statements of a block, with its calls written out. The translator is in a statement's file and scope until
    /// the next is asked for, so each must be translated before then.
    /// </summary>
    private IEnumerable<StatementContext> StatementsOf(PipelineContext pipeline) =>
        pipeline.statement().SelectMany(statement =>
            statement is InvocationContext call && _expressions.Packages.IsCall(call.Start.Text)
                ? Expand(call)
                : [statement]);

    private IEnumerable<StatementContext> Expand(InvocationContext call)
    {
        SourceSpan name = _excerpt.SpanOf(call.Start);
        if (_expressions.Packages.FindOperator(name) is not (OperatorDefinition callee, PipelineContext body))
        {
            yield break;
        }

        var arguments = new CallArguments(callee, _expressions, _diagnostics);
        if (!arguments.TryBind(ArgumentsOf(call), name) || !_expressions.Expansion.TryEnter(callee, name))
        {
            yield break;
        }

        (Excerpt, ExpressionReader, List<Dictionary<string, Node>>) caller = (_excerpt, _reader, _expressions.Lets);
        SourceText definition = callee.File.Source;
        Enter(callee.File.BodyIn(new SourceText(definition.Text, definition.FileName) { Call = name }), arguments);
        foreach (StatementContext statement in StatementsOf(body))
        {
            yield return statement;
        }

        (_excerpt, _reader, _expressions.Lets) = caller;
        _expressions.Expansion.Leave();
    }

    [MemberNotNull(nameof(_excerpt), nameof(_reader))]
    private void Enter(Excerpt body, CallArguments arguments)
    {
        _excerpt = body;
        _reader = new ExpressionReader(body, _diagnostics, arguments.Substitute);
        _expressions.Lets = [arguments.Lets];
    }
}
