namespace Rulec.Runtime.Otlp;

/// <summary>OTLP's <c>AnyValue</c>, and the <c>KeyValue</c> that holds an attribute.</summary>
internal static class ValueMessages
{
    public static readonly Message AnyValue = new();
    public static readonly Message KeyValue = new();

    public static readonly MessageField Key = KeyValue.Add(new(1, "key", FieldType.String) { IsOptional = true });
    public static readonly MessageField EntryValue = KeyValue.Add(new(2, "value", AnyValue));

    public static readonly MessageField String = AddKind(1, "stringValue", FieldType.String);
    public static readonly MessageField Bool = AddKind(2, "boolValue", FieldType.Bool);
    public static readonly MessageField Int = AddKind(3, "intValue", FieldType.Int64);
    public static readonly MessageField Double = AddKind(4, "doubleValue", FieldType.Double);
    public static readonly MessageField Bytes = AddKind(7, "bytesValue", FieldType.Bytes);
    public static readonly MessageField List = AddContainer(5, "arrayValue", AnyValue);
    public static readonly MessageField Map = AddContainer(6, "kvlistValue", KeyValue);

    /// <summary>The field of an <c>AnyValue</c> that holds a value, or null for an empty one.</summary>
    public static MessageField? FieldFor(Value value) => value.Kind switch
    {
        ValueKind.String => String,
        ValueKind.Bool => Bool,
        ValueKind.Int => Int,
        ValueKind.Double => Double,
        ValueKind.Bytes => Bytes,
        ValueKind.List => List,
        ValueKind.Map => Map,
        _ => null,
    };

    private static MessageField AddKind(int number, string name, FieldType type) =>
        AnyValue.Add(new(number, name, type) { IsOneOf = true });

    private static MessageField AddContainer(int number, string name, Message item)
    {
        var container = new Message();
        container.Add(new(1, "values", item) { IsRepeated = true });
        return AnyValue.Add(new(number, name, container) { IsOneOf = true });
    }
}
