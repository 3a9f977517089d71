using Rulec.Diagnostics;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// 'begin' and 'log_filter' are about the whole program, wherever they stand.
internal sealed partial class Checker
{
    public const string BeginWord = "begin";

    private readonly List<IReadOnlyList<Statement>> _beginBlocks = [];
    private readonly List<string> _logNames = [];

    /// <summary>Where a <c>const</c> has that name, <c>begin { ... }</c> is a condition on its pattern.</summary>
    private bool IsBegin(ActionContext context) =>
        context is { then: not null, head: NamedContext head }
        && head.GetText() == BeginWord
        && _scope.Find<FragmentSymbol>(BeginWord) is null;

    private Statement? DeclareBegin(ActionContext context)
    {
        // A block inside this one comes later in the text, and so runs later.
        List<Statement> body = [];
        _beginBlocks.Add(body);

        DecoratorSymbol? outer = _decorator;
        _decorator = null;
        body.AddRange(CheckBlock(context.then));
        _decorator = outer;
        if (context.ELSE() is { } word)
        {
            diagnostics.Error(DiagnosticCode.NotAllowedHere, excerpt.SpanOf(word), "'begin' has no 'else'");
            CheckBlock(context.alternative);
        }

        return null;
    }

    private Statement? DeclareLogFilter(LogFilterContext context)
    {
        _logNames.AddRange(context.name().Select(name => Unquote(name.Start)));
        return null;
    }
}
