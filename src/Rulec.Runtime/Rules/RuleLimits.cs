using Rulec.Runtime.Patterns;
using Rulec.Runtime.Rules;

namespace Rulec;

/// <summary>
/// How large a rule and what it builds may be, and how much work it may do. Past a limit a rule does not compile, or
/// fails on the item. Setting one to less than 1, or to more than can be honoured, throws
/// <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
public sealed record RuleLimits
{
    internal static readonly RuleLimits Default = new();

    /// <summary>The depth of data that every walk over a value can take on the smallest stack.</summary>
    internal const int UsualDepth = 256;

    internal const long UsualSteps = 1_000_000_000;

    private const int UsualNesting = 200;
    private const int Deepest = 10_000;

    /// <summary>The most stack that reading, printing, comparing or copying takes for one level of data.</summary>
    private const int BytesPerLevel = 2048;

    private const int Mebi = 1024 * 1024;

    // Short of the length at which making a string, or doubling a buffer, throws.
    private const int LongestBuffer = 1_000_000_000;

    /// <summary>The most characters in the text of a rule.</summary>
    public int SourceLength { get; init => field = Checked(value, LongestBuffer); } = 4 * Mebi;

    /// <summary>
    /// How deep the brackets of a rule may nest, and how deep its blocks. A thread with a small stack allows less.
    /// </summary>
    public int Nesting { get; init => field = Checked(value, Deepest); } = UsualNesting;

    /// <summary>The most characters in a regular expression. Raising it allows as many more steps.</summary>
    public int PatternLength { get; init => field = Checked(value, PatternParser.MaxSize); } = PatternParser.UsualSize;

    /// <summary>
    /// How deep JSON, YAML and the values of a rule may nest. XML may nest half as deep. Above the default, a thread
    /// with a small stack allows less.
    /// </summary>
    public int DataDepth { get; init => field = Checked(value, Deepest); } = UsualDepth;

    /// <summary>The most characters in a text that a rule builds by joining, repeating, padding or replacing.</summary>
    public int TextLength { get; init => field = Checked(value, LongestBuffer); } = 64 * Mebi;

    /// <summary>About the most bytes that a rule may build for one item, or keep in one table between items.</summary>
    public int ValueBytes { get; init => field = Checked(value, int.MaxValue); } = 256 * Mebi;

    /// <summary>About the most bytes that a pipeline's operators may hold together until its input ends.</summary>
    public long HeldBytes { get; init => field = Checked(value, long.MaxValue); } = 1024 * Mebi;

    /// <summary>
    /// The most work for one item, or for all the constants of a rule. A step is about a nanosecond of compiled code,
    /// and is counted the same on every machine and back end.
    /// </summary>
    public long Steps { get; init => field = Checked(value, long.MaxValue); } = UsualSteps;

    /// <summary>The most sets of labels in all the metrics of an mtail program.</summary>
    public int LabelSets { get; init => field = Checked(value, int.MaxValue); } = 1_000_000;

    /// <summary>The most nodes and characters that the aliases of a YAML document may stand for.</summary>
    public int YamlAliasSize { get; init => field = Checked(value, int.MaxValue); } = Mebi;

    /// <summary>The most bytes in a line or a JSON document of an input file.</summary>
    internal int LineLength { get; init => field = Checked(value, LongestBuffer); } = 256 * Mebi;

    /// <summary>As much of <see cref="DataDepth"/> as the stack of this thread has room for.</summary>
    internal int UsableDepth => DataDepth <= UsualDepth
        ? DataDepth
        : Math.Max(UsualDepth, StackRoom.Levels(DataDepth, BytesPerLevel));

    /// <summary>
    /// The bound for a later stage of compiling, in which one level of the text may have become several. It grows with
    /// <see cref="Nesting"/>, but does not shrink, since a flat rule has such levels too.
    /// </summary>
    internal int NestingTimes(int factor) => Math.Max(Nesting, UsualNesting) * factor;

    private static int Checked(int value, int most) => (int)Checked(value, (long)most);

    private static long Checked(long value, long most) => value >= 1 && value <= most
        ? value
        : throw new ArgumentOutOfRangeException(
            paramName: null, FormattableString.Invariant($"The limit must be from 1 to {most}."));
}
