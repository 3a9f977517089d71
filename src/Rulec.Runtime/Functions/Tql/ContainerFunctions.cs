using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that take more than one of a string, a list and a record.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ContainerFunctions
{
    internal const string BadStride = "the stride must not be zero, nor negative for a string";

    [RuleFunction(
        "length",
        Summary = "Counts the items of a list, or the code points of a string.",
        Example = "[7, null].length()",
        Result = "2")]
    public static Value Length(Value xs, ErrorSink errors) => xs.Kind switch
    {
        ValueKind.List => xs.AsList().Count,
        ValueKind.String => Utf8Text.CodePointCount(xs.AsString()),
        _ => TqlTypes.NullOrFail("a list or a string", xs, errors),
    };

    [RuleFunction(
        "is_empty",
        Summary = "Tests that a string, a list or a record has nothing in it.",
        Example = "\"\".is_empty()",
        Result = "true")]
    public static Value IsEmpty(Value x, ErrorSink errors) => x.Kind switch
    {
        ValueKind.String => x.AsString().Length == 0,
        ValueKind.List or ValueKind.Map => TqlLoops.SizeOf(x) == 0,
        _ => TqlTypes.NullOrFail("a string, a list or a record", x, errors),
    };

    [RuleFunction(
        "get",
        Summary = "Reads a field by its name or place, or an item by its place, as `x[index]` does.",
        Example = "ports.get(-1)",
        Input = """{"ports": [80, 443]}""",
        Result = "443")]
    public static Value Get(Value x, Value index, ErrorSink errors) => TqlAccess.Index(x, index, errors);

    [RuleFunction(
        "get",
        Summary = "Reads a field or an item, or gives a fallback if there is none. It warns only of a wrong type.",
        Example = """this.get("level", "info")""",
        Result = "\"info\"")]
    [PartialResult]
    public static Value GetOr(Value x, Value index, Value fallback, ErrorSink errors)
    {
        bool isAbsent = (x.Kind, index.Kind) switch
        {
            (ValueKind.Null, _) or (_, ValueKind.Null) => true,
            (ValueKind.Map, ValueKind.String) => x.AsMap().IndexOf(index.AsString()) < 0,
            (ValueKind.List or ValueKind.Map, ValueKind.Int or ValueKind.UInt) =>
                index.ExactInteger >= TqlLoops.SizeOf(x)
                    || index.ExactInteger < -TqlLoops.SizeOf(x),
            _ => false,
        };
        Value found = isAbsent ? fallback : Get(x, index, errors);
        return errors.HasFailed ? fallback : found;
    }

    [RuleFunction(
        "slice",
        Summary = "Takes every `stride`-th item or code point from `begin` up to `end`. A negative place counts "
            + "from the end. A negative stride walks that range of a list backwards.",
        Example = "\"4111222233334444\".slice(begin=-4)",
        Result = "\"4444\"")]
    public static Value Slice(ErrorSink errors, Value x, long begin = 0, long end = long.MaxValue, long stride = 1) =>
        x.Kind switch
        {
            ValueKind.String when stride > 0 => SliceText(x.AsString(), begin, end, stride),
            ValueKind.List when stride != 0 => SliceList(x.AsList(), begin, end, stride),
            ValueKind.String or ValueKind.List => errors.Fail(BadStride),
            _ => TqlTypes.NullOrFail("a string or a list", x, errors),
        };

    [RuleFunction(
        "sort",
        Summary = "Sorts a list by value, keeping ties in order and nulls last, or the fields of a record by name "
            + "at every depth.",
        Example = "[2, null, 9].sort(desc=true)",
        Result = "[9, 2, null]")]
    public static Value Sort(ErrorSink errors, Value xs, bool desc = false) => xs.Kind switch
    {
        ValueKind.List when desc =>
            xs.AsList().OrderBy(item => item.IsNull).ThenByDescending(item => item, TqlComparer.Instance).ToList(),
        ValueKind.List => xs.AsList().Order(TqlComparer.Instance).ToList(),
        ValueKind.Map => SortFields(xs),
        _ => TqlTypes.NullOrFail("a list or a record", xs, errors),
    };

    private static (int Start, int Count) Clamp(long begin, long end, int length)
    {
        int Place(long offset) => (int)Math.Clamp(offset < 0 ? offset + length : offset, 0, length);

        return (Place(begin), Math.Max(Place(end) - Place(begin), 0));
    }

    private static string SliceText(string text, long begin, long end, long stride)
    {
        (int start, int count) = Clamp(begin, end, Utf8Text.CodePointCount(text));
        ReadOnlySpan<char> range = Utf8Text.TakeCodePoints(SkipCodePoints(text, start), count);
        if (stride == 1)
        {
            return range.ToString();
        }

        var taken = new StringBuilder();
        for (int step = (int)Math.Min(stride, count); !range.IsEmpty; range = SkipCodePoints(range, step))
        {
            taken.Append(Utf8Text.TakeCodePoints(range, 1));
        }

        return taken.ToString();
    }

    private static ReadOnlySpan<char> SkipCodePoints(ReadOnlySpan<char> text, int count) =>
        text[Utf8Text.TakeCodePoints(text, count).Length..];

    private static List<Value> SliceList(List<Value> items, long begin, long end, long stride)
    {
        (int start, int count) = Clamp(begin, end, items.Count);
        long step = Math.Clamp(stride, -count, count);
        List<Value> taken = [];
        for (long offset = step > 0 ? 0 : count - 1; offset >= 0 && offset < count; offset += step)
        {
            taken.Add(items[start + (int)offset]);
        }

        return taken;
    }

    private static Value SortFields(Value value)
    {
        if (!value.TryGetMap(out ValueMap? record))
        {
            return value.TryGetList(out List<Value>? items) ? items.ConvertAll(SortFields) : value;
        }

        var sorted = new ValueMap(record.Count);
        foreach (string key in record.SortedKeys())
        {
            sorted.Append(key, SortFields(record[key]));
        }

        return sorted;
    }
}
