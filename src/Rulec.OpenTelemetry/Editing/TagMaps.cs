using System.Collections;
using System.Collections.Specialized;

namespace Rulec.Services.Editing;

/// <summary>
/// The objects that the OTLP exporter sends as maps. Its older versions send the name of the type for some or all of
/// them, so a copy is of the same sort as its original, and has that name for its text.
/// </summary>
internal static class TagMaps
{
    /// <summary>The pairs of a tag, or null if it is not a map.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? PairsOf(object? tag) => tag switch
    {
        IEnumerable<KeyValuePair<string, object?>> pairs => pairs,
        IEnumerable<KeyValuePair<string, string?>> texts =>
            texts.Select(pair => KeyValuePair.Create(pair.Key, (object?)pair.Value)),
        IDictionary dictionary => EntriesOf(dictionary),
        _ => null,
    };

    /// <summary>A tag for a map, to take the place of another tag, if there is one.</summary>
    public static object Create(ValueMap map, object? original)
    {
        IEnumerable<KeyValuePair<string, object?>>? oldPairs = PairsOf(original);
        ILookup<string, object?>? oldValues = null;
        List<KeyValuePair<string, object?>> pairs = [];
        foreach ((string key, Value value) in map)
        {
            oldValues ??= value.Kind == ValueKind.Map ? oldPairs?.ToLookup(old => old.Key, old => old.Value) : null;
            pairs.Add(new(key, TagValues.ToTag(value, oldValues?[key].LastOrDefault())));
        }

        return original switch
        {
            _ when oldPairs is null => pairs,
            IEnumerable<KeyValuePair<string, object?>> => new CopiedPairs(pairs, NameOf(original)),
            _ => new CopiedDictionary(pairs, NameOf(original!)),
        };
    }

    private static string NameOf(object map) =>
        map is CopiedPairs or CopiedDictionary ? map.ToString()! : map.GetType().ToString();

    private static IEnumerable<KeyValuePair<string, object?>> EntriesOf(IDictionary dictionary)
    {
        foreach (DictionaryEntry entry in dictionary)
        {
            yield return new(TagValues.ToText(entry.Key), entry.Value);
        }
    }

    private sealed class CopiedPairs(List<KeyValuePair<string, object?>> pairs, string name)
        : List<KeyValuePair<string, object?>>(pairs)
    {
        public override string ToString() => name;
    }

    private sealed class CopiedDictionary : OrderedDictionary
    {
        private readonly string _name;

        public CopiedDictionary(List<KeyValuePair<string, object?>> pairs, string name)
        {
            _name = name;
            pairs.ForEach(pair => Add(pair.Key, pair.Value));
        }

        public override string ToString() => _name;
    }
}
