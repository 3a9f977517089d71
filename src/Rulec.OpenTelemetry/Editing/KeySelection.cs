namespace Rulec.Services.Editing;

/// <summary>The attributes of one map that a rule uses.</summary>
internal sealed class KeySelection
{
    private readonly string[] _keys;
    private readonly bool _isAll;

    public KeySelection(IEnumerable<FieldPath> paths, string root)
    {
        FieldPath[] used = [.. paths.Where(path => path.Root == root || path.Root == FieldPath.ContextRoot)];
        _isAll = Array.Exists(used, path => path.Keys.Count == 0);
        _keys = [.. used.Where(path => path.Keys.Count > 0).Select(path => path.Keys[0]).Distinct()];
    }

    public static KeySelection All { get; } = new([new FieldPath(FieldPath.ContextRoot)], FieldPath.ContextRoot);

    public static KeySelection None { get; } = new([], FieldPath.ContextRoot);

    public bool IsEmpty => !_isAll && _keys.Length == 0;

    public bool Contains(string key) => _isAll || Names(key);

    /// <summary>Whether the rule has the key itself, and not only the whole map.</summary>
    public bool Names(string key)
    {
        foreach (string wanted in _keys)
        {
            if (wanted == key)
            {
                return true;
            }
        }

        return false;
    }
}
