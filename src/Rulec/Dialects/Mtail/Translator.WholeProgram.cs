using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Mtail;

namespace Rulec.Dialects.Mtail;

// What comes before the statements of a line: the 'begin' blocks, once, and then the test of 'log_filter'.
internal sealed partial class Translator
{
    /// <summary>Where <c>stop</c> goes while the <c>begin</c> blocks are translated, and otherwise null.</summary>
    private Exit? _endOfBegin;

    private bool IsInBegin => _endOfBegin is not null;

    /// <summary>Neither an error nor a <c>stop</c> in the blocks, nor anything they set, affects the line.</summary>
    private Node[] TranslateBegin(Node startLine)
    {
        if (program.BeginBlocks.Count == 0)
        {
            return [];
        }

        _endOfBegin = new Exit("end of begin");
        Node blocks = new Leavable(_endOfBegin, Block.Statements([.. program.BeginBlocks.Select(TranslateBlock)]));
        _endOfBegin = null;

        Node state = Prepared.State(Call.To(typeof(BeginBlocks), nameof(BeginBlocks.Declare)));
        Node once = Block.Statements(
            new Recover(blocks, Constant.Nothing),
            StopUnless(Call.To(typeof(BeginBlocks), nameof(BeginBlocks.HasLine))),
            _anyMatched.Store(Constant.False),
            startLine);
        return [Conditional.If(Call.To(typeof(BeginBlocks), nameof(BeginBlocks.AreDue), state), once)];
    }

    private Node[] TranslateLogFilter()
    {
        if (program.LogNames.Count == 0)
        {
            return [];
        }

        Node names = NewArray.Of<string>(program.LogNames.Select(name => Constant.Of(name)));
        Node filter = Prepared.State(Call.To(typeof(LogFilter), nameof(LogFilter.Declare), names));
        Node admits = Call.To(typeof(LogFilter), nameof(LogFilter.AdmitsLine), filter);
        return [StopUnless(Access.Read(FileNamePath, admits))];
    }

    private Conditional StopUnless(Node test) => Conditional.If(new Not(test), new Leave(_stop));

    /// <summary>This is left to the second pass, since a decorator may bring the term into a <c>begin</c>.</summary>
    private void RefuseInBegin(Term term, string what)
    {
        if (IsInBegin)
        {
            string message = $"'begin' runs before any line, so it cannot use {what}";
            diagnostics.Error(DiagnosticCode.NotAllowedHere, term.Span, message);
        }
    }
}
