using System.Collections;
using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that measure, search and reshape lists and maps.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CollectionConverters
{
    [RuleFunction(
        "Len",
        Summary = "The number of UTF-8 bytes in a string, or of items in bytes, a list or a map.",
        Example = """Len("café")""",
        Result = "5")]
    public static long Len(Value target, ErrorSink errors) => target.Reference switch
    {
        string text => Len(text),
        ValueMap map => map.Count,
        ICollection items => items.Count,
        _ => Expect.Mismatch<long>("a string, bytes, a list or a map", target, errors),
    };

    public static long Len(string target) => Utf8Text.ByteCount(target);

    [RuleFunction(
        "ContainsValue",
        Summary = "Whether a list has an item that is equal to a value.",
        Example = """ContainsValue(["GET", "HEAD"], attributes["method"])""",
        Input = """{"method": "HEAD"}""",
        Result = "true")]
    public static bool ContainsValue(List<Value> target, Value item) => IndexIn(target, item) >= 0;

    [RuleFunction(
        "Index",
        Summary = "Where a value first occurs in a list, or a string in a string, counted in UTF-8 bytes. "
            + "It is -1 if nowhere.",
        Example = """Index("a.b.c", ".")""",
        Result = "1")]
    public static long Index(Value target, Value value, ErrorSink errors)
    {
        if (target.TryGetList(out List<Value>? items))
        {
            return IndexIn(items, value);
        }

        if (!target.TryGetString(out string? text))
        {
            return Expect.Mismatch<long>("a string or a list", target, errors);
        }

        int index = text.AsSpan().IndexOf(Expect.String(value, errors));
        return index < 0 ? index : Utf8Text.ByteCount(text.AsSpan(0, index));
    }

    [RuleFunction(
        "Keys",
        Summary = "The keys of a map, in order.",
        Example = "Keys(attributes)",
        Input = """{"b": 1, "a": 2}""",
        Result = """["b","a"]""")]
    public static List<Value> Keys(ValueMap target) => target.KeysAsList();

    [RuleFunction(
        "Values",
        Summary = "The values of a map, in order.",
        Example = "Values(attributes)",
        Input = """{"b": 1, "a": 2}""",
        Result = "[1,2]")]
    public static List<Value> Values(ValueMap target) => [.. target.Select(entry => entry.Value.DeepCopy())];

    [RuleFunction(
        "Sort",
        Summary = "A list in `asc` or `desc` order: by value if it holds only numbers, and otherwise as text. A list "
            + "that holds bytes, lists or maps stays as it is.",
        Example = """Sort([10, 2.5, 3], "desc")""",
        Result = "[10,3,2.5]")]
    public static List<Value> Sort(ErrorSink errors, Value target, [Literal("asc", "desc")] string order = "asc")
    {
        if (!target.TryGetList(out List<Value>? items))
        {
            return Expect.List(target, errors);
        }

        if (items.TrueForAll(item => item.IsInt))
        {
            return SortBy(items, item => item.AsInt(), comparer: null, order);
        }

        if (items.TrueForAll(item => item.IsInt || item.IsDouble))
        {
            return SortBy(items, item => item.IsInt ? item.AsInt() : item.AsDouble(), comparer: null, order);
        }

        bool isFlat = !items.Exists(item => item.Kind is ValueKind.Bytes or ValueKind.List or ValueKind.Map);
        return isFlat ? SortBy(items, OttlText.Display, Utf8Text.Order, order) : items;
    }

    [RuleFunction(
        "SliceToMap",
        Summary = "A list as a map. The key of an item is its index, or the string at `key_path` in it. Its value is "
            + "the item, or what is at `value_path`.",
        Example = """SliceToMap(attributes["headers"], ["name"], ["value"])""",
        Input = """{"headers": [{"name": "host", "value": "a"}, {"name": "accept", "value": "*/*"}]}""",
        Result = """{"host":"a","accept":"*/*"}""")]
    public static ValueMap SliceToMap(
        ErrorSink errors, List<Value> target, [Literal] string[]? keyPath = null, [Literal] string[]? valuePath = null)
    {
        var map = new ValueMap(target.Count);
        for (int index = 0; index < target.Count; index++)
        {
            string key = keyPath is null
                ? index.ToString(CultureInfo.InvariantCulture)
                : Expect.String(Follow(target[index], keyPath, errors), errors);
            Value value = valuePath is null ? target[index] : Follow(target[index], valuePath, errors);
            if (errors.HasFailed)
            {
                break;
            }

            map[key] = value.DeepCopy();
        }

        return map;
    }

    private static int IndexIn(List<Value> items, Value wanted)
    {
        for (int index = 0; index < items.Count; index++)
        {
            if (OttlComparison.Equal(items[index], wanted))
            {
                return index;
            }
        }

        return -1;
    }

    private static List<Value> SortBy<TKey>(
        List<Value> items, Func<Value, TKey> key, IComparer<TKey>? comparer, string order) =>
        [.. order == "desc" ? items.OrderByDescending(key, comparer) : items.OrderBy(key, comparer)];

    private static Value Follow(Value item, string[] path, ErrorSink errors)
    {
        foreach (string key in path)
        {
            if (!item.TryGetMap(out ValueMap? map) || !map.TryGetValue(key, out item))
            {
                return errors.Fail($"an item has nothing at the path [{string.Join(", ", path)}]");
            }
        }

        return path.Length > 0 ? item : errors.Fail("a path needs at least one key");
    }
}
