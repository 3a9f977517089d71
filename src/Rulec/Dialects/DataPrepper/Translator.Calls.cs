using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

// Calls. Inside one, quoted text is never a pointer by itself, and a bare pointer takes no operator.
internal sealed partial class Translator
{
    /// <summary>The name of the innermost function whose arguments are being translated.</summary>
    private string? _enclosingCall;

    private Term TranslateCall(CallContext call)
    {
        SourceSpan name = _excerpt.SpanOf(call.NAME());
        if (call.OPEN() is null)
        {
            string help = _binder.Find(name.Text).Count > 0
                ? $"to call it, write {name.Text}(...)"
                : Advice.ForWord(name);
            return Error(DiagnosticCode.UnknownName, name, $"unknown word '{name.Text}'", help);
        }

        string? outer = _enclosingCall;
        _enclosingCall = name.Text;
        Argument[] arguments = [.. call.condition().Select(argument => new TermArgument(Translate(argument)))];
        _enclosingCall = outer;
        return _binder.BindTerm(new CallSyntax(name.Text, name, _excerpt.SpanOf(call), arguments));
    }

    // The original hands its functions a reference in place of the field's value, and so fails on every event.
    private void RefuseReference(Term operand)
    {
        if (operand.IsPointer
            && _enclosingCall is { } name
            && _binder.Find(name) is [{ Operation.IsBuiltIn: true }, ..])
        {
            Error(
                DiagnosticCode.NotAllowedHere,
                operand.Span,
                $"no operator applies to a pointer inside a call of '{name}'");
        }
    }
}
