using Rulec.FieldBinding;
using Rulec.Runtime.Otlp;
using Rulec.Settings;

namespace Rulec;

/// <summary>How to compile a rule. Rules are cached by their source and by the values here.</summary>
public sealed record CompileOptions
{
    /// <summary>
    /// The language. Where it is null, the extension of <see cref="FileName"/> or else the text decides.
    /// </summary>
    public Dialect? Dialect { get; init; }

    /// <summary>How the rule runs. Where dynamic code is not allowed it is interpreted, whatever this says.</summary>
    public Backend Backend { get; init; }

    /// <summary>The name that diagnostics and errors give the source. No file is opened.</summary>
    public string FileName { get; init; } = "rule";

    /// <summary>The application's own functions. One hides a built-in function of the same name.</summary>
    public FunctionSet Functions { get; init; } = FunctionSet.Empty;

    /// <summary>The packages whose operators and constants a TQL rule may use.</summary>
    public TqlPackages Packages { get; init; } = TqlPackages.Empty;

    /// <summary>How large the rule, and what it builds, may be.</summary>
    public RuleLimits Limits { get; init; } = RuleLimits.Default;

    /// <summary>The clock that the rule reads, and that expires its metrics.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>Gives the text of a named secret, or null for an unknown name. Without it no secret resolves.</summary>
    public Func<string, string?>? SecretResolver { get; init; }

    /// <summary>The IANA name of the zone of log stamps that carry none. The default is UTC.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The year of log stamps that carry none. The default is the current one.</summary>
    public int? Year { get; init; }

    /// <summary>
    /// The items that an OTTL rule runs on. Where it is null, the prefixes of the rule's paths decide.
    /// </summary>
    public ItemLevel? OttlContext { get; init; }

    /// <summary>
    /// 0, the default, is the OTTL of Collector v0.156. 1 is that of later Collectors, whose <c>set</c> stores nil.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is neither.</exception>
    public int OttlVersion
    {
        get;
        init => field = value is 0 or 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), "Use 0 or 1.");
    }

    /// <summary>What an OTTL rule does when it fails on an item.</summary>
    public ErrorMode ErrorMode { get; init; }

    /// <summary>
    /// Gives the value of a variable that a Collector file refers to, or null if it is not set. A rule that is compiled
    /// with one is not cached, since its answers may change.
    /// </summary>
    public Func<string, string?>? EnvironmentResolver { get; init; }

    /// <summary>The one pipeline of a Collector file to run. Where it is null, the first of each signal runs.</summary>
    public string? Pipeline { get; init; }

    /// <summary>
    /// Gives the text of a file that a Collector file refers to, or null if it cannot be read. It comes only with an
    /// <see cref="EnvironmentResolver"/>, so the rule is not cached.
    /// </summary>
    internal Func<string, string?>? FileResolver { get; init; }

    /// <summary>Whether the host tests a route's <c>request[...]</c> itself, since it has the headers.</summary>
    internal bool HasRequestHeaders { get; init; }

    /// <summary>What a Collector file without pipelines is going to get, where that is known.</summary>
    internal Signal Signal { get; init; }

    /// <summary>Where the front ends note what an editor needs, if one is asking.</summary>
    internal Outline? Outline { get; init; }

    /// <summary>Where the fields of an event live.</summary>
    internal IFieldBinding Binding { get; init; } = ContextBinding.Instance;

    /// <summary>Whether the rule is not going to run, so that a TQL operator needs none of its arguments.</summary>
    internal bool IsOnlyChecked { get; init; }

    /// <summary>Whether the text is a format string of Data Prepper's, and not an expression.</summary>
    internal bool IsFormatString { get; init; }

    /// <summary>
    /// Whether OTTL text must be a condition, or must be statements. Where it is null, the text decides.
    /// </summary>
    internal bool? ExpectsCondition { get; init; }

    /// <summary>Whether log stamps that carry no year stay in the year 0, whatever <see cref="Year"/> says.</summary>
    internal bool LeavesYearZero { get; init; }

    /// <summary>Whether an mtail program tells its host when a pattern matches the line.</summary>
    internal bool NotesMatches { get; init; }
}
