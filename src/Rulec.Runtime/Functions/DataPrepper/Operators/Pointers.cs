using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The steps of a JSON pointer after its first. A step that leads nowhere gives null.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Pointers
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Child(Value parent, FieldKey key) =>
        parent.TryGetMap(out ValueMap? map) ? map[key] : Value.Null;

    /// <summary>A step of digits, which indexes an array or names a key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Child(Value parent, FieldKey key, int index)
    {
        if (parent.TryGetList(out List<Value>? list))
        {
            return index < list.Count ? list[index] : Value.Null;
        }

        return Child(parent, key);
    }
}
