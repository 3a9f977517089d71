using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Maps the levels of other logging systems to names.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SeverityConverters
{
    private const int CodesPerStatusClass = 100;

    [RuleFunction(
        "ParseSeverity",
        Summary = "The first level of a mapping with a criterion that a string or an integer meets: `equals` lists "
            + "strings, and `range` has a `min` and a `max`, or is `2xx` to `5xx`. If there is none, that is an error.",
        Example = """ParseSeverity(503, {"info": [{"equals": ["I"]}], "error": [{"range": "5xx"}]})""",
        Result = "\"error\"")]
    public static string ParseSeverity(Value target, ValueMap mapping, ErrorSink errors)
    {
        if (target.Kind is not (ValueKind.String or ValueKind.Int))
        {
            return Expect.Mismatch<string>("a string or an integer", target, errors);
        }

        // Every criterion is read, so that a mistake in one shows on the first item and not on a rare one.
        string? found = null;
        foreach ((string level, Value criteria) in mapping)
        {
            if (!criteria.TryGetList(out List<Value>? list))
            {
                return errors.Fail<string>($"the criteria of '{level}' must be a list");
            }

            foreach (Value criterion in list)
            {
                found = Meets(target, criterion, errors) ? found ?? level : found;
            }
        }

        return found ?? errors.Fail<string>("no level of the mapping matches");
    }

    private static bool Meets(Value target, Value criterion, ErrorSink errors)
    {
        if (!criterion.TryGetMap(out ValueMap? parts))
        {
            return errors.Fail<bool>("a criterion must be a map with 'equals' or 'range'");
        }

        bool isListed = parts.TryGetValue("equals", out Value names) && IsListed(target, names, errors);
        bool isInRange = parts.TryGetValue("range", out Value range) && IsInRange(target, range, errors);
        return isListed || isInRange;
    }

    private static bool IsListed(Value target, Value names, ErrorSink errors) =>
        names.TryGetList(out List<Value>? list) && list.TrueForAll(name => name.Kind == ValueKind.String)
            ? list.Contains(target)
            : errors.Fail<bool>("'equals' must be a list of strings");

    private static bool IsInRange(Value target, Value range, ErrorSink errors) =>
        BoundsOf(range) is (long min, long max)
            ? target.TryGetInt(out long number) && number >= min && number <= max
            : errors.Fail<bool>("'range' must be 2xx, 3xx, 4xx, 5xx, or a map with the integers 'min' and 'max'");

    private static (long Min, long Max)? BoundsOf(Value range)
    {
        if (range.Reference is string and [>= '2' and <= '5' and char digit, 'x', 'x'])
        {
            long first = (digit - '0') * CodesPerStatusClass;
            return (first, first + CodesPerStatusClass - 1);
        }

        return range.TryGetMap(out ValueMap? bounds)
            && bounds["min"].TryGetInt(out long min)
            && bounds["max"].TryGetInt(out long max)
                ? (min, max)
                : null;
    }
}
