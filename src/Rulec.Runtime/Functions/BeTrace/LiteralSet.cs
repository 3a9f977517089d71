using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>A list that is too long to compare item by item.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LiteralSet
{
    private readonly HashSet<string> _texts = new(StringComparer.Ordinal);

    // By the nearest double, which several large integers may share.
    private readonly Dictionary<double, List<Value>> _numbers = [];

    private LiteralSet()
    {
    }

    /// <summary>Makes a set of strings and numbers.</summary>
    public static LiteralSet Create(Value[] items)
    {
        var set = new LiteralSet();
        foreach (Value item in items)
        {
            set.Add(item);
        }

        return set;
    }

    /// <summary>Whether an attribute equals an item, as <see cref="TypedTests"/> compare.</summary>
    public bool HasValue(Value attribute)
    {
        if (attribute.TryGetString(out string? text))
        {
            return _texts.Contains(text);
        }

        return Numbers.TryApproximate(attribute, out double number)
            && _numbers.TryGetValue(number, out List<Value>? near)
            && HasExactly(near, attribute);
    }

    /// <summary>Whether an attribute equals an item, as <see cref="TextTests"/> compare.</summary>
    public bool HasText(Value attribute, Context context) => TextTests.TryReadNumber(attribute, out double number)
        ? _numbers.ContainsKey(number)
        : _texts.GetAlternateLookup<ReadOnlySpan<char>>().Contains(TextTests.TextOf(attribute, context));

    private static bool HasExactly(List<Value> numbers, Value attribute)
    {
        foreach (Value number in numbers)
        {
            if (Numbers.RelateExactly(attribute, number) == Relation.Equal)
            {
                return true;
            }
        }

        return false;
    }

    private void Add(Value item)
    {
        if (!Numbers.TryApproximate(item, out double number))
        {
            _texts.Add(item.AsString());
        }
        else if (!_numbers.TryAdd(number, [item]))
        {
            _numbers[number].Add(item);
        }
    }
}
