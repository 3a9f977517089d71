namespace Rulec.Model;

/// <summary>Names the model's types in words that a rule's author knows.</summary>
internal static class TypeNames
{
    private static readonly Dictionary<Type, string> Names = new()
    {
        [typeof(void)] = "nothing",
        [typeof(Value)] = "any",
        [typeof(bool)] = "bool",
        [typeof(int)] = "int",
        [typeof(long)] = "int",
        [typeof(double)] = "float",
        [typeof(decimal)] = "decimal",
        [typeof(string)] = "string",
        [typeof(ReadOnlySpan<char>)] = "string",
        [typeof(byte[])] = "bytes",
        [typeof(List<Value>)] = "list",
        [typeof(ValueMap)] = "map",
        [typeof(List<Telemetry.SpanData>)] = "trace",
    };

    public static string Of(Type type)
    {
        if (Names.TryGetValue(Nullable.GetUnderlyingType(type) ?? type, out string? name))
        {
            return name;
        }

        return type.IsArray ? $"{Of(type.GetElementType()!)}[]" : type.Name;
    }
}
