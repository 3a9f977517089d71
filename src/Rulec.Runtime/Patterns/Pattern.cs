using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Patterns;

/// <summary>Finds the first match at or after <paramref name="start"/>, as <see cref="Pattern.Match"/> does.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate bool Matcher(ReadOnlySpan<char> input, int start, Span<int> groups);

/// <summary>
/// A regular expression, ready to match on any thread. It builds each engine when it first needs it; threads that
/// race to do so build equal ones.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Pattern
{
    /// <summary>How long .NET's Regex may take over a match before the linear engine replaces it for good.</summary>
    private static readonly TimeSpan HandOverTime = TimeSpan.FromMilliseconds(200);

    /// <summary>How long a match may take where there is no linear engine to hand over to.</summary>
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(1);

    private readonly string _source;
    private readonly PatternFlavor _flavor;
    private Matcher? _matcher;
    private ParsedPattern? _parsed;
    private LinearProgram? _program;
    private RegexEngine? _regex;
    private RegexEngine? _surrogateRegex;
    private bool _avoidsRegex;

    internal Pattern(ParsedPattern parsed)
        : this(parsed.Source, parsed.Flavor) => _parsed = parsed;

    private Pattern(string source, PatternFlavor flavor)
    {
        _source = source;
        _flavor = flavor;
    }

    /// <inheritdoc cref="ParsedPattern.GroupNames"/>
    internal IReadOnlyList<string?> GroupNames => Parsed.GroupNames;

    /// <summary>Whether code was emitted for it.</summary>
    internal bool HasMatcher => _matcher is not null;

    /// <summary>Whether any match has needed the linear engine.</summary>
    internal bool HasUsedLinearEngine => _program is not null;

    internal PatternCost Cost => field ??= new PatternCost(Parsed);

    internal LinearProgram Program => _program ??= new LinearProgram(Parsed);

    internal ParsedPattern Parsed => _parsed ??= PatternParser.Parse(_source, _flavor);

    /// <summary>Prepares a pattern that is known to be valid.</summary>
    public static Pattern Create(string source, PatternFlavor flavor) => new(source, flavor);

    /// <summary>The text of a group, which is empty if the group took no part.</summary>
    public static ReadOnlySpan<char> GroupText(ReadOnlySpan<char> input, Span<int> groups, int number)
    {
        int start = groups[2 * number];
        return start < 0 ? [] : input[start..groups[(2 * number) + 1]];
    }

    /// <summary>Whether a group took part in the match, even if it matched nothing.</summary>
    public static bool HasGroup(Span<int> groups, int number) => groups[2 * number] >= 0;

    /// <summary>Has the pattern match through code that was emitted for it.</summary>
    public void Attach(Matcher matcher) => _matcher = matcher;

    /// <summary>
    /// Finds the first match at or after <paramref name="start"/>. Each group that <paramref name="groups"/> has room
    /// for gets two numbers, its start and its end, both -1 if it took no part. A pattern that is not linear finds
    /// nothing if its time runs out; <see cref="IsMatchInTime"/> reports that.
    /// </summary>
    public bool Match(ReadOnlySpan<char> input, int start, Span<int> groups) =>
        _matcher is not null ? _matcher(input, start, groups) : MatchWithoutCode(input, start, groups) ?? false;

    /// <summary>Tests for a match, and fails if a pattern that is not linear runs out of time.</summary>
    public bool IsMatchInTime(ReadOnlySpan<char> input, ErrorSink errors) => _matcher is not null
        ? _matcher(input, 0, [])
        : MatchWithoutCode(input, 0, []) ?? FailAsTooSlow(errors);

    /// <summary>Matches with the linear engine. An emitted matcher calls this when its budget runs out.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool MatchLinearly(ReadOnlySpan<char> input, int start, Span<int> groups) =>
        PikeVm.Match(Program, input, start, groups);

    /// <summary>Prepares a pattern that is known only at run time, or says what is wrong with it.</summary>
    internal static bool TryGetCached(
        string source,
        PatternFlavor flavor,
        [NotNullWhen(true)] out Pattern? pattern,
        [NotNullWhen(false)] out string? error,
        int maxSize = PatternParser.UsualSize)
    {
        (pattern, error) = PatternCache.Shared.Get(source, flavor, maxSize);
        return pattern is not null;
    }

    internal bool IsMatch(ReadOnlySpan<char> input) => Match(input, 0, []);

    /// <summary>Walks all matches. <paramref name="groups"/> needs room for the whole match at least.</summary>
    internal MatchEnumerator EnumerateMatches(ReadOnlySpan<char> input, Span<int> groups) => new(this, input, groups);

    /// <summary>Replaces every match with the same text, in which nothing has a special meaning.</summary>
    internal string ReplaceAll(ReadOnlySpan<char> input, ReadOnlySpan<char> replacement)
    {
        StringBuilder? result = null;
        int copied = 0;
        foreach (Range match in EnumerateMatches(input, stackalloc int[2]))
        {
            result ??= new StringBuilder(input.Length);
            result.Append(input[copied..match.Start]).Append(replacement);
            copied = match.End.Value;
        }

        return result is null ? input.ToString() : result.Append(input[copied..]).ToString();
    }

    /// <summary>One step of <see cref="MatchEnumerator"/>, which has looked through the input once already.</summary>
    internal bool MatchNext(ReadOnlySpan<char> input, int start, Span<int> groups, bool suitsRegex) =>
        _matcher is null && Parsed.IsLinear
            ? MatchLinearPattern(input, start, groups, suitsRegex)
            : Match(input, start, groups);

    private static bool FailAsTooSlow(ErrorSink errors)
    {
        errors.Spend(RuleLimits.UsualSteps / 2);
        return errors.Fail<bool>("the pattern took too long to match");
    }

    private bool? MatchWithoutCode(ReadOnlySpan<char> input, int start, Span<int> groups)
    {
        bool hasSurrogates = CodePoints.HasSurrogates(input);
        if (Parsed.IsLinear)
        {
            return MatchLinearPattern(input, start, groups, suitsRegex: !hasSurrogates);
        }

        ref RegexEngine? engine = ref hasSurrogates ? ref _surrogateRegex : ref _regex;
        engine ??= new RegexEngine(Parsed, hasSurrogates, TimeLimit);
        return engine.Match(input, start, groups);
    }

    private bool MatchLinearPattern(ReadOnlySpan<char> input, int start, Span<int> groups, bool suitsRegex)
    {
        if (suitsRegex && !_avoidsRegex)
        {
            if (_regex is null && !Parsed.Root.HasLoopOverEmpty())
            {
                _regex = new RegexEngine(Parsed, allowsSurrogates: false, HandOverTime);
            }

            if (_regex?.Match(input, start, groups) is { } isMatch)
            {
                return isMatch;
            }

            _avoidsRegex = true;
        }

        return MatchLinearly(input, start, groups);
    }
}
