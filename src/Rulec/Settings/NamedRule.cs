namespace Rulec;

/// <summary>A predicate for a <see cref="RuleSet"/>.</summary>
/// <param name="name">What the set calls it. Its diagnostics and errors give this as their file name.</param>
/// <param name="source">The text of the rule.</param>
/// <param name="dialect">Its language. Where it is null, the options of the set or else the text decide.</param>
public sealed class NamedRule(string name, string source, Dialect? dialect = null)
{
    /// <summary>What the set calls the rule.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>The text of the rule.</summary>
    public string Source { get; } = source ?? throw new ArgumentNullException(nameof(source));

    /// <summary>The language of the rule, if it was given.</summary>
    public Dialect? Dialect { get; } = dialect;
}
