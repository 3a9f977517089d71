using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>Reads fields, items and metadata. What is not there fails and gives null; a part of null is null.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlAccess
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Field(ValueMap record, FieldKey key, ErrorSink errors)
    {
        Value value = record[key];
        if (!value.IsNull && Branch.IsLikely)
        {
            return value;
        }

        RequirePresent(record, key, errors);
        return Value.Null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Field(Value record, FieldKey key, ErrorSink errors) =>
        record.TryGetMap(out ValueMap? map) ? Field(map, key, errors) : TqlTypes.NullOrFail("a record", record, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value OptionalField(ValueMap record, FieldKey key) => record[key];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value OptionalField(Value record, FieldKey key) =>
        record.TryGetMap(out ValueMap? map) ? map[key] : Value.Null;

    public static Value Index(Value container, Value index, ErrorSink errors)
    {
        if (container.IsNull || index.IsNull)
        {
            return Value.Null;
        }

        if (container.TryGetList(out List<Value>? list))
        {
            return PositionOf(index, list.Count, errors) is { } position ? list[position] : Value.Null;
        }

        if (!container.TryGetMap(out ValueMap? record))
        {
            return TqlTypes.Mismatch("a list or a record", container, errors);
        }

        if (index.TryGetString(out string? name))
        {
            return record.TryGetValue(name, out Value value)
                ? value
                : errors.Fail("the record has no field of that name");
        }

        return PositionOf(index, record.Count, errors) is { } place ? record.ValueAt(place) : Value.Null;
    }

    public static Value Metadata(Context context, string name, Value fallback) =>
        context.Metadata.TryGetValue(name, out Value value) ? value : fallback;

    internal static Value Missing(string name, ErrorSink errors) => errors.Fail($"field '{name}' not found");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RequirePresent(ValueMap record, FieldKey key, ErrorSink errors)
    {
        if (record.IndexOf(key) < 0)
        {
            Missing(key.Name, errors);
        }
    }

    private static int? PositionOf(Value index, int count, ErrorSink errors)
    {
        if (index.Kind is not (ValueKind.Int or ValueKind.UInt))
        {
            TqlTypes.Mismatch("an integer index", index, errors);
            return null;
        }

        long position = index.IsInt && index.Bits < 0 ? index.Bits + count : index.Bits;
        return (ulong)position < (ulong)count ? (int)position : errors.Fail<int?>("the index is out of bounds");
    }
}
