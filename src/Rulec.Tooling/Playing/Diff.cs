using System.Globalization;

namespace Rulec.Tooling.Playing;

/// <summary>Finds the fields in which two values differ.</summary>
internal static class Diff
{
    // Of what two long values start with, this much is kept.
    private const int Lead = 40;

    /// <summary>At most one change more than an item shows. A null side is a thing that is not there.</summary>
    public static Change[] Between(Value? before, Value? after) =>
        [.. Compare("", before, after).Take(Bounds.RowsOfAnItem + 1)];

    private static IEnumerable<Change> Compare(string path, Value? before, Value? after) =>
        (before?.Reference, after?.Reference) switch
        {
            (ValueMap old, ValueMap now) => CompareFields(path, old, now),
            (ValueMap { Count: > 0 } old, _) when after is null => CompareFields(path, old, []),
            (_, ValueMap { Count: > 0 } now) when before is null => CompareFields(path, [], now),
            (List<Value> old, List<Value> now) when old.Count == now.Count => old.SelectMany((item, index) =>
                Compare(string.Create(CultureInfo.InvariantCulture, $"{path}[{index}]"), item, now[index])),
            _ => CompareTexts(path, TextOf(before), TextOf(after)),
        };

    private static IEnumerable<Change> CompareFields(string path, ValueMap before, ValueMap after)
    {
        (Dictionary<string, Value?> old, Dictionary<string, Value?> now) = (Index(before), Index(after));
        return old.Keys.Union(now.Keys).SelectMany(key => Compare(
            path.Length == 0 ? key : $"{path}.{key}", old.GetValueOrDefault(key), now.GetValueOrDefault(key)));
    }

    private static Dictionary<string, Value?> Index(ValueMap map) =>
        map.DistinctBy(field => field.Key).ToDictionary(field => field.Key, field => (Value?)field.Value);

    private static string? TextOf(Value? value) => value is { } known ? known.Digits ?? known.ToString() : null;

    private static Change[] CompareTexts(string path, string? before, string? after)
    {
        if (before == after)
        {
            return [];
        }

        int shared = before.AsSpan().CommonPrefixLength(after);
        int skipped = shared > Bounds.ValueLength / 2 ? shared - Lead : 0;
        return [new Change(Bounds.Cut(path), Excerpt(before, skipped), Excerpt(after, skipped))];
    }

    private static string? Excerpt(string? text, int start) =>
        text is null ? null : Bounds.Cut(start == 0 ? text : "…" + text[start..]);
}
