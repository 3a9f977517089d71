using System.Globalization;
using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Telemetry;

namespace Rulec.Tooling.Cases;

/// <summary>
/// Compares requests as OTLP messages: absent equals default, and neither spelling, unknown fields nor the order of
/// attributes count.
/// </summary>
internal static class OtlpComparison
{
    /// <summary>Reads a request that a case holds. A bad one throws <see cref="InvalidDataException"/>.</summary>
    public static OtlpRequest ToRequest(Value json)
    {
        try
        {
            return OtlpRequest.FromJson(json.ToString());
        }
        catch (JsonException exception)
        {
            throw new InvalidDataException(exception.Message, exception);
        }
    }

    /// <summary>A request as the outcome of a case holds it.</summary>
    public static Value ToValue(OtlpRequest request)
    {
        try
        {
            return JsonValueReader.Parse(request.ToJson());
        }
        catch (JsonException exception)
        {
            throw new InvalidDataException("the rule's result nests too deeply to be compared", exception);
        }
    }

    /// <summary>A pair of lines for each place where two requests differ.</summary>
    public static IEnumerable<string> Differences(Value expected, Value actual) =>
        Differences("otlp", Canonical(expected), actual.IsNull ? actual : Canonical(actual));

    private static Value Canonical(Value json) => JsonValueReader.Parse(ToRequest(json).ToCanonicalJson());

    private static IEnumerable<string> Differences(string path, Value expected, Value actual)
    {
        if (expected.TryGetMap(out ValueMap? wanted) && actual.TryGetMap(out ValueMap? found))
        {
            return wanted.Concat(found).Select(entry => entry.Key).Distinct()
                .SelectMany(key => Differences($"{path}.{key}", wanted[key], found[key]));
        }

        if (expected.TryGetList(out List<Value>? items)
            && actual.TryGetList(out List<Value>? others)
            && items.Count == others.Count)
        {
            return ByKey(items).Zip(ByKey(others)).SelectMany(
                (pair, index) => Differences($"{path}[{NameOf(pair.First, index)}]", pair.First, pair.Second));
        }

        return expected == actual ? [] : [$"- {path}: {expected}", $"+ {path}: {actual}"];
    }

    /// <summary>Attributes in one order. Other items have no key, and keep theirs.</summary>
    private static IEnumerable<Value> ByKey(List<Value> items) => items.OrderBy(KeyOf, StringComparer.Ordinal);

    private static string NameOf(Value item, int index) => KeyOf(item) ?? index.ToString(CultureInfo.InvariantCulture);

    private static string? KeyOf(Value item) =>
        item.TryGetMap(out ValueMap? entry) && !entry["key"].IsNull ? entry["key"].ToString() : null;
}
