using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The argument of <c>getMetadata</c>: keys between slashes, which descend objects but not arrays.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MetadataKey
{
    private readonly FieldKey[] _steps;

    private MetadataKey(FieldKey[] steps) => _steps = steps;

    public static MetadataKey Prepare(string text)
    {
        string key = text.Trim();
        string path = key.StartsWith('/') ? key[1..] : key;

        // The original drops slashes at the end, but only after a path of two keys or more.
        string[] names = path.TrimEnd('/').Split('/') is { Length: > 1 } several ? several : [path];
        return new MetadataKey(key.Length == 0 ? [] : Array.ConvertAll(names, name => new FieldKey(name)));
    }

    internal Value Find(ValueMap metadata)
    {
        Value value = _steps.Length == 0 ? Value.Null : metadata;
        foreach (FieldKey step in _steps)
        {
            value = Pointers.Child(value, step);
        }

        return value;
    }
}
