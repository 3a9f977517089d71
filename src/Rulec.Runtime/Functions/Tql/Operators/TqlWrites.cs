using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The steps of an assignment. What they store must share no list or record with anything else.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlWrites
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Copy(Value value) => value.Kind is ValueKind.List or ValueKind.Map ? value.DeepCopy() : value;

    /// <summary>The record in a field. It is made if the field is absent or holds something else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ValueMap Enter(ValueMap parent, FieldKey key) =>
        parent[key].TryGetMap(out ValueMap? record) ? record : Enter(parent, key.Name);

    /// <inheritdoc cref="Enter(ValueMap, FieldKey)"/>
    public static ValueMap Enter(ValueMap parent, string name)
    {
        if (!parent[name].TryGetMap(out ValueMap? record))
        {
            parent[name] = record = [];
        }

        return record;
    }

    /// <summary>A computed field name, or null after failing.</summary>
    public static string? NameOf(Value key, ErrorSink errors)
    {
        if (!key.TryGetString(out string? name))
        {
            TqlTypes.Mismatch("a string as the name of a field", key, errors);
        }

        return name;
    }

    public static void Set(ValueMap record, string name, Value value) => record[name] = value;

    /// <summary>Gives a record the fields of another. Anything but a record fails, and leaves it empty.</summary>
    public static void Refill(ValueMap record, Value source, ErrorSink errors)
    {
        record.Clear();
        if (!source.TryGetMap(out ValueMap? fields))
        {
            TqlTypes.Mismatch("a record", source, errors);
            return;
        }

        foreach ((string name, Value value) in fields)
        {
            record.Append(name, value);
        }
    }

    public static void SetMetadata(Context context, string name, Value value, ValueKind kind, ErrorSink errors)
    {
        if (value.Kind == kind)
        {
            context.Metadata[name] = value;
        }
        else
        {
            TqlTypes.Mismatch(TqlTypes.NameOf(kind), value, errors);
        }
    }
}
