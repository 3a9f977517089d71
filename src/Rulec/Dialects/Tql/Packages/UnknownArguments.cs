using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.Tql;

/// <summary>
/// An operator that is checked alone has no values for its required parameters. Null stands in for them and for what
/// is computed from them, and nothing is said against such a value.
/// </summary>
internal sealed class UnknownArguments(DiagnosticBag diagnostics)
{
    /// <summary>It is told from other nulls by reference.</summary>
    public static readonly Node StandIn = Constant.Null with { };

    /// <summary>Where each source refers to the stand-in.</summary>
    private readonly Dictionary<SourceText, SortedSet<int>> _uses = [];

    /// <summary>Notes a reference to a value, if that is the stand-in.</summary>
    public void Note(Node value, SourceSpan reference)
    {
        if (ReferenceEquals(value, StandIn))
        {
            _uses.TryAdd(reference.Source!, []);
            _uses[reference.Source!].Add(reference.Start);
            diagnostics.IsMoot ??= (code, span) => IsAboutValue(code) && AreUsedIn(span);
        }
    }

    public bool AreUsedIn(SourceSpan span) =>
        span is { Source: { } source, Length: > 0 }
        && _uses.TryGetValue(source, out SortedSet<int>? starts)
        && starts.GetViewBetween(span.Start, span.End - 1).Count > 0;

    private static bool IsAboutValue(DiagnosticCode code) => code
        is DiagnosticCode.TypeMismatch or DiagnosticCode.InvalidArgument or DiagnosticCode.InvalidPattern
        or DiagnosticCode.NotAllowedHere or DiagnosticCode.SurprisingMeaning;
}
