namespace Rulec;

/// <summary>
/// How large a rule, and what it builds, may be. Past a limit a rule does not compile, or fails on the item. Setting
/// one to less than 1, or to more than can be honoured, throws <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
public sealed record RuleLimits
{
    internal static readonly RuleLimits Default = new();

    private const int Mebi = 1024 * 1024;

    // Short of the length at which making a string, or doubling a buffer, throws.
    private const int LongestBuffer = 1_000_000_000;

    /// <summary>The most characters in the text of a rule.</summary>
    public int SourceLength { get; init => field = Checked(value, LongestBuffer); } = 4 * Mebi;

    /// <summary>The most characters in a regular expression. It can only be lowered.</summary>
    public int PatternLength { get; init => field = Checked(value, LongestPattern); } = LongestPattern;

    /// <summary>The most characters in a text that a rule builds by joining, repeating, padding or replacing.</summary>
    public int TextLength { get; init => field = Checked(value, LongestBuffer); } = 64 * Mebi;

    /// <summary>About the most bytes that a rule may build for one item, or keep in one table between items.</summary>
    public int ValueBytes { get; init => field = Checked(value, int.MaxValue); } = 256 * Mebi;

    /// <summary>The most sets of labels in all the metrics of an mtail program.</summary>
    public int LabelSets { get; init => field = Checked(value, int.MaxValue); } = 1_000_000;

    /// <summary>The most nodes and characters that the aliases of a YAML document may stand for.</summary>
    public int YamlAliasSize { get; init => field = Checked(value, int.MaxValue); } = Mebi;

    /// <summary>The most bytes in a line or a JSON document of an input file.</summary>
    internal int LineLength { get; init => field = Checked(value, LongestBuffer); } = 256 * Mebi;

    private static int LongestPattern => Runtime.Patterns.PatternParser.MaxSize;

    private static int Checked(int value, int most) => value >= 1 && value <= most
        ? value
        : throw new ArgumentOutOfRangeException(
            paramName: null, FormattableString.Invariant($"The limit must be from 1 to {most}."));
}
