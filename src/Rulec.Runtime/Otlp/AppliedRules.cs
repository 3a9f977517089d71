namespace Rulec.Runtime.Otlp;

/// <summary>What the rules that have run on a request may have written.</summary>
internal sealed class AppliedRules
{
    private readonly List<CompiledRule> _rules = new(capacity: 1);
    private HashSet<string>? _keys;

    /// <summary>A user's function that takes the context counts as reading it, but nothing stops it writing.</summary>
    public bool MayWrite => _rules.Any(
        rule => rule.Writes.Count > 0 || rule.Reads.Any(path => path.Root == FieldPath.ContextRoot));

    public void Add(CompiledRule rule)
    {
        if (!_rules.Contains(rule))
        {
            _rules.Add(rule);
            _keys = null;
        }
    }

    public void Clear()
    {
        _rules.Clear();
        _keys = null;
    }

    /// <summary>Whether a key is part of any path that they write.</summary>
    public bool WritesByName(string key) =>
        (_keys ??= [.. _rules.SelectMany(rule => rule.Writes).SelectMany(path => path.Keys)]).Contains(key);
}
