using System.Runtime.CompilerServices;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;

namespace Rulec.Dialects.Tql;

/// <summary>
/// Bounds what calls expand to. With its operators and their arguments written out, a rule may be as long and as deep
/// as any other.
/// </summary>
internal sealed class Expansion(Compilation compilation)
{
    private readonly DiagnosticBag _diagnostics = compilation.Diagnostics;
    private readonly RuleLimits _limits = compilation.Options.Limits;

    /// <summary>The operators that are being expanded, the outermost first.</summary>
    private readonly List<string> _open = [];
    private long _length = compilation.Source.Text.Length;

    /// <summary>Starts a call, or reports why it may not be made.</summary>
    public bool TryEnter(OperatorDefinition callee, SourceSpan call)
    {
        if (_open.IndexOf(callee.Name) is >= 0 and int first)
        {
            string cycle = string.Join(" -> ", [.. _open[first..], callee.Name]);
            _diagnostics.Error(DiagnosticCode.NotAllowedHere, call, $"'{callee.Name}' calls itself: {cycle}");
            return false;
        }

        if (_open.Count >= _limits.Nesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            _diagnostics.Error(DiagnosticCode.LimitExceeded, call, "the calls of operators are nested too deeply");
            return false;
        }

        if (!TryGrow(callee.File.Source.Text.Length, call))
        {
            return false;
        }

        _open.Add(callee.Name);
        return true;
    }

    public void Leave() => _open.RemoveAt(_open.Count - 1);

    /// <summary>Counts text that is written out once more. Only the first excess is reported.</summary>
    public bool TryGrow(int length, SourceSpan at)
    {
        if (_length > _limits.SourceLength)
        {
            return false;
        }

        _length += length;
        if (_length > _limits.SourceLength)
        {
            string tooLong = Messages.TooLong(_limits.SourceLength, "character");
            _diagnostics.Error(DiagnosticCode.LimitExceeded, at, $"with its calls written out, {tooLong}");
        }

        return _length <= _limits.SourceLength;
    }
}
