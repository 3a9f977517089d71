using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

internal sealed partial class PipelineTranslator
{
    private Node TranslateOperator(InvocationContext statement, bool isFirst)
    {
        string name = statement.Start.Text;
        if (!OperatorNames.IsSupported(name))
        {
            OperatorNames.ReportUnsupported(name, _excerpt.SpanOf(statement.Start), _diagnostics);
            return Constant.Nothing;
        }

        var call = new OperatorCall(
            name, _excerpt.SpanOf(statement.Start), ArgumentsOf(statement), _expressions, _diagnostics);
        int errors = _diagnostics.ErrorCount;
        Node node = name switch
        {
            "from" => TranslateFrom(call, isFirst),
            "where" => Conditional.If(new Not(TakeCondition(call)), DropEvent),
            "assert" => TranslateAssert(call),
            "discard" => DropEvent,
            "batch" => TranslateBatch(call),
            "set" => TranslateSet(call),
            "select" => TranslateSelect(call),
            "move" => TranslateMove(call),
            "drop" => TranslateDrop(call),
            "drop_null_fields" => Edit(TakePaths(call), nameof(TqlPath.DropNulls), Event),
            "replace" => TranslateReplace(call),
            "unroll" => TranslateUnroll(call),
            "head" => TranslateHead(call),
            "slice" => TranslateSlice(call),
            "tail" => TranslateTail(call),
            "reverse" => SliceFromEnd(call, begin: 0, end: long.MaxValue, stride: -1),
            "sort" => TranslateSort(call, statement),
            "summarize" => TranslateSummarize(call),
            "top" or "rare" => TranslateTop(call, statement, isDescending: name == "top"),
            "enumerate" => TranslateEnumerate(call),
            "deduplicate" => TranslateDeduplicate(call),
            "timeshift" => TranslateTimeshift(call),
            _ when name.StartsWith("read_", StringComparison.Ordinal) => TranslateReader(call, isFirst),
            _ when name.StartsWith("write_", StringComparison.Ordinal) => TranslateWriter(call),
            _ => Constant.Nothing,
        };
        if (_diagnostics.ErrorCount == errors)
        {
            call.ReportLeftovers();
        }

        return node;
    }

    /// <summary>Calls a method of each path, which reads and changes what is there.</summary>
    private static Node Edit(
        IEnumerable<string[]> paths, string method, params IReadOnlyList<Node> operands) => Block.Statements(
    [
        .. paths.Select(path => Access.Read(
            EventPath(path), Access.Write(
                EventPath(path), Invoke(typeof(TqlPath), method, [Path(path), .. operands])))),
    ]);

    /// <summary>Events are never batched, so the arguments are only checked.</summary>
    private static Constant TranslateBatch(OperatorCall call)
    {
        call.Amount(call.TakePositional(), minimum: 1);
        call.Amount(call.TakeNamed("timeout"), minimum: 1, ValueKind.Duration);
        return Constant.Nothing;
    }

    private IReadOnlyList<ArgumentSyntax> ArgumentsOf(InvocationContext statement)
    {
        List<ArgumentSyntax> written = _reader.ReadArguments(statement.arguments());
        IReadOnlyList<ArgumentSyntax> arguments = written is [{ Left: null, Value: Group group }]
            ? group.Arguments
            : written;
        return statement.block() is { } block
            ? [.. arguments, new ArgumentSyntax(Left: null, _reader.Read(block))]
            : arguments;
    }

    private Node TakeCondition(OperatorCall call) =>
        _expressions.Test(call.Require(call.TakePositional(), "a condition"));

    /// <summary>The one field that an operator needs, or null after reporting that it has none.</summary>
    private (Expression Field, string[] Path)? TakeField(OperatorCall call, bool allowsThis = false)
    {
        Expression? field = call.TakePositional();
        call.Require(field, "a field");
        return field is not null && _expressions.RequirePath(field, allowsThis) is { } path ? (field, path) : null;
    }

    /// <summary>The fields that an operator names. Naming none stands for the whole event.</summary>
    private List<string[]> TakePaths(OperatorCall call) => call.TakePositionals() is [_, ..] fields
        ? [.. fields.Select(field => _expressions.RequirePath(field)).OfType<string[]>()]
        : [[]];

    private Conditional TranslateAssert(OperatorCall call)
    {
        Node holds = TakeCondition(call);
        Node message = call.TakeNamed("message") is { } written
            ? Admit(_expressions.Translate(written))
            : Constant.Null;
        Node warn = Invoke(typeof(TqlFlow), nameof(TqlFlow.FailAssertion), message);
        return Conditional.If(new Not(holds), Block.Statements(warn, DropEvent));
    }

    private Node TranslateReplace(OperatorCall call)
    {
        Node what = _expressions.TranslateFixed(call.Require(call.TakeNamed("what"), "its argument 'what'"));
        Node with = _expressions.TranslateFixed(call.Require(call.TakeNamed("with"), "its argument 'with'"));
        return Edit(TakePaths(call), nameof(TqlPath.Replace), what, with);
    }
}
