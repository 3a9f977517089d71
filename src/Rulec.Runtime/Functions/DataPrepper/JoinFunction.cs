using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class JoinFunction
{
    [RuleFunction(
        "join",
        Summary = "Joins the items of an array, or of each array in an object, with commas.",
        Example = "join(/ports)",
        Input = """{"ports": [80, 443]}""",
        Result = "\"80,443\"")]
    public static Value Join([Pointer] Value items, ErrorSink errors) => Join(",", items, errors);

    [RuleFunction(
        "join",
        Summary = "Joins the items of an array, or of each array in an object, with a delimiter.",
        Example = """join(" > ", /route)""",
        Input = """{"route": ["edge", "api"]}""",
        Result = "\"edge > api\"")]
    public static Value Join(string delimiter, [Pointer] Value items, ErrorSink errors)
    {
        delimiter = delimiter.Replace(@"\\,", ",", StringComparison.Ordinal);
        if (items.TryGetList(out List<Value>? list))
        {
            return TryJoin(delimiter, list) ?? errors.Fail("an array with a null in it cannot be joined");
        }

        if (!items.TryGetMap(out ValueMap? map))
        {
            return Expect.Mismatch<Value>("an array or an object", items, errors);
        }

        var joined = new ValueMap(map.Count);
        foreach ((string key, Value value) in map)
        {
            joined.Append(key, value.TryGetList(out list) && TryJoin(delimiter, list) is { } text ? text : value);
        }

        return joined;
    }

    private static string? TryJoin(string delimiter, List<Value> items)
    {
        var text = new StringBuilder();
        for (int index = 0; index < items.Count; index++)
        {
            if (items[index].IsNull)
            {
                return null;
            }

            JavaText.Plain.Append(text.Append(index > 0 ? delimiter : ""), items[index]);
        }

        return text.ToString();
    }
}
