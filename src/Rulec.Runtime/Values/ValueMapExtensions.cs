namespace Rulec;

/// <summary>What the dialects do with whole maps. None of it copies the values.</summary>
internal static class ValueMapExtensions
{
    /// <summary>Sets each field that another map has.</summary>
    public static void SetAll(this ValueMap target, ValueMap source)
    {
        foreach ((string key, Value value) in source)
        {
            target[key] = value;
        }
    }

    /// <summary>Replaces all the fields with those of another map.</summary>
    public static void Refill(this ValueMap target, ValueMap source)
    {
        target.Clear();
        foreach ((string key, Value value) in source)
        {
            target.Append(key, value);
        }
    }

    public static List<Value> KeysAsList(this ValueMap map) => [.. map.Select(static entry => (Value)entry.Key)];
}
