using System.Globalization;

namespace Rulec.Tooling.Cases;

/// <summary>Compares outcomes as JSON, with numbers by value to a relative tolerance.</summary>
internal static class ValueComparison
{
    private const double Tolerance = 1e-6;

    /// <summary>What stands among a case's values for a run-time error.</summary>
    public static ValueMap ErrorMarker => new() { ["$error"] = true };

    /// <summary>A pair of lines for each expected entry, or item of one, that the outcome does not match.</summary>
    public static IEnumerable<string> Differences(ValueMap expected, ValueMap actual) =>
        expected.SelectMany(entry => Differences(entry.Key, entry.Value, actual[entry.Key]));

    public static bool AreClose(double expected, double actual, double tolerance) =>
        expected.Equals(actual)
        || (double.IsFinite(expected - actual)
            && Math.Abs(expected - actual) <= tolerance * Math.Max(Math.Abs(expected), Math.Abs(actual)));

    private static IEnumerable<string> Differences(string name, Value expected, Value actual)
    {
        if (expected.TryGetList(out List<Value>? wanted)
            && actual.TryGetList(out List<Value>? found)
            && wanted.Count == found.Count)
        {
            return wanted.SelectMany(
                (item, index) =>
                    Difference(string.Create(CultureInfo.InvariantCulture, $"{name}[{index}]"), item, found[index]));
        }

        return Difference(name, expected, actual);
    }

    private static string[] Difference(string name, Value expected, Value actual) =>
        AreAlike(expected, actual) ? [] : [$"- {name}: {expected}", $"+ {name}: {actual}"];

    private static bool AreAlike(Value expected, Value actual) => (expected.Kind, actual.Kind) switch
    {
        (ValueKind.List, ValueKind.List) => AreAlike(expected.AsList(), actual.AsList()),
        (ValueKind.Map, ValueKind.Map) => AreAlike(expected.AsMap(), actual.AsMap()),
        _ when expected.IsNumber && actual.IsNumber =>
            AreClose(expected.NearestDouble, actual.NearestDouble, Tolerance),

        // As JSON, so that an infinity equals the string that stands for it.
        _ => expected.ToString() == actual.ToString(),
    };

    private static bool AreAlike(List<Value> expected, List<Value> actual) =>
        expected.Count == actual.Count && expected.Zip(actual, AreAlike).All(alike => alike);

    private static bool AreAlike(ValueMap expected, ValueMap actual) =>
        expected.Count == actual.Count
        && expected.All(entry => actual.TryGetValue(entry.Key, out Value found) && AreAlike(entry.Value, found));
}
