namespace Rulec;

/// <summary>
/// A field name that remembers where it was last found, so that a look-up in a map with the same layout is one
/// comparison of references. Keep one for each place that reads the field. It is safe to share between threads.
/// </summary>
public sealed class FieldKey
{
    // The hint, and the string object that the last map used for this name. Threads may pair one map's hint with
    // another's string; that only causes a miss, because every string stored here equals Name.
    internal int LastIndex;
    internal string LastInstance;

    /// <summary>Makes a key for the field with this name.</summary>
    public FieldKey(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        LastInstance = name;
    }

    /// <summary>The name of the field.</summary>
    public string Name { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
