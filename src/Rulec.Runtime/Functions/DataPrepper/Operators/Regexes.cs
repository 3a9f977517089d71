using System.ComponentModel;
using Rulec.Runtime.Budgets;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// <c>=~</c> and <c>!~</c>, which say whether a match has the wanted outcome. Both are false unless there is a string
/// and a valid pattern.
/// </summary>
[Callable]
[FailsOn]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Regexes
{
    public static bool Test(Value subject, Pattern pattern, bool wanted, ErrorSink errors) =>
        subject.TryGetString(out string? text) && pattern.IsMatchInTime(text, errors) == wanted;

    public static bool Test(Value subject, Value pattern, bool wanted, ErrorSink errors) =>
        pattern.TryGetString(out string? source)
        && source.Length <= errors.Limits.PatternLength
        && Pattern.TryGetCached(source, PatternFlavor.Java, out Pattern? parsed, out _, errors.Limits.PatternLength)
        && errors.Require(SearchBudget.SpendOnValue(errors.Context, subject, parsed, Search.First))
        && Test(subject, parsed, wanted, errors);
}
