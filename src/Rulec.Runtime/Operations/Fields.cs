using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Operations;

/// <summary>Reads and writes the parts of a context that more than one dialect has.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Fields
{
    public static FieldKey CreateKey(string name) => new(name);

    public static ValueMap Event(Context context) => context.Event;

    /// <summary>Gives the event the fields of a map, for a function that reads it from the context.</summary>
    public static void Fill(Context context, ValueMap fields) => context.Event = fields;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Line(Context context) => context.Line.Span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Get(ValueMap map, FieldKey key) => map[key];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ValueMap map, FieldKey key, Value value) => map[key] = value;
}
