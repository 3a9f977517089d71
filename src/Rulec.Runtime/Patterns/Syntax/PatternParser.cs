using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Patterns;

/// <summary>
/// The grammar that the flavours share: alternatives of sequences of repeated atoms. An error moves the parser to the
/// end of the text, so that it unwinds without an exception; patterns can come from events.
/// </summary>
internal abstract partial class PatternParser(string source)
{
    public const int MaxDepth = 200;

    /// <summary>The one error that depends on the thread, and not only on the pattern.</summary>
    public const string NoStack = "the pattern nests too deeply for this thread's stack";

    /// <summary>The most characters in a pattern, and the most steps once its counted repeats are expanded.</summary>
    public const int UsualSize = 100_000;

    /// <summary>How far that can be raised.</summary>
    public const int MaxSize = 1_000_000;

    /// <summary>Up to this depth, the stack is not checked.</summary>
    private const int AlwaysSafeDepth = 16;

    /// <summary>Bounds steps times groups, which is what the linear engine keeps in memory.</summary>
    private const int CaptureCellsPerStep = 20;

    /// <summary>Bounds the ranges in all classes together: <c>\pL</c> alone has hundreds.</summary>
    private const int RangesPerStep = 2;

    /// <summary>The most steps that a character gives without a counted repeat.</summary>
    private const int StepsPerCharacter = 2;

    private const string TooLarge = "the pattern is too large";

    private PatternError? _error;
    private bool _isKnownValid;
    private int _maxSize;
    private int _depth;
    private int _ranges;

    protected PatternFlags Flags { get; set; }

    protected List<string?> GroupNames { get; } = [null];

    public static bool TryParse(
        string source,
        PatternFlavor flavor,
        [NotNullWhen(true)] out ParsedPattern? pattern,
        [NotNullWhen(false)] out PatternError? error,
        int maxSize = UsualSize,
        bool isKnownValid = false)
    {
        PatternParser parser = flavor == PatternFlavor.Java ? new JavaParser(source) : new Re2Parser(source);
        parser._isKnownValid = isKnownValid;
        maxSize = Math.Max(maxSize, UsualSize);
        parser._maxSize = maxSize;
        PatternNode root = parser.ParseRoot();
        long size = ExpandedSize(root, onlyRequired: false);
        bool FitsIn(long steps) => size <= steps && size * parser.GroupNames.Count <= steps * CaptureCellsPerStep;

        // The limit has no say in the choice of engine, because a pattern is parsed again without it.
        bool fitsLinearEngine = flavor != PatternFlavor.Java
            || FitsIn(Math.Clamp((long)source.Length * StepsPerCharacter, UsualSize, MaxSize));

        // Regex can stand in for a Java pattern, but does not check its time limit while it makes required copies.
        bool fits = FitsIn(maxSize)
            || (flavor == PatternFlavor.Java && ExpandedSize(root, onlyRequired: true) <= maxSize);
        if (source.Length > maxSize || !fits)
        {
            parser._error ??= new PatternError(TooLarge, 0, source.Length);
        }

        error = parser._error;
        pattern = error is not null ? null : new ParsedPattern
        {
            Source = source,
            Flavor = flavor,
            Root = root,
            Size = (int)Math.Min(size, maxSize) + parser._ranges,
            GroupNames = parser.GroupNames,
            IsLinear = fitsLinearEngine && !root.Contains(node => node is BacktrackingNode),
        };
        return error is null;
    }

    /// <summary>Parses a pattern that is known to be valid.</summary>
    public static ParsedPattern Parse(string source, PatternFlavor flavor) =>
        TryParse(source, flavor, out ParsedPattern? pattern, out PatternError? error, MaxSize, isKnownValid: true)
            ? pattern
            : throw new ArgumentException($"The pattern is not valid: {error.Message}.", nameof(source));

    protected virtual PatternNode ParseRoot()
    {
        PatternNode root = Source.Length > _maxSize ? PatternNode.Empty : ParseAlternation();
        return TryTake(')') ? Fail("this ')' closes no group", Position - 1) : root;
    }

    /// <summary>Parses an atom or a repeat operator, which applies to the last of <paramref name="items"/>.</summary>
    protected abstract void ParseItem(List<PatternNode> items);

    /// <summary>The flag that a letter stands for, or none.</summary>
    protected abstract PatternFlags FlagOf(char letter);

    /// <summary>Adds the other cases of the members, if the flags say so.</summary>
    protected abstract CodePointSet Fold(CodePointSet set);

    /// <summary>Skips what has no meaning between two items.</summary>
    protected virtual void SkipTrivia()
    {
    }

    protected bool Has(PatternFlags flag) => (Flags & flag) != 0;

    protected PatternNode Literal(int codePoint) => Character(Fold(CodePointSet.Of(codePoint)));

    protected PatternNode Character(CodePointSet set) => new CharacterNode(Counted(set));

    /// <summary>Counts a set towards the limit on the size of classes.</summary>
    protected CodePointSet Counted(CodePointSet set)
    {
        _ranges += set.RangeCount;
        return _ranges > _maxSize * RangesPerStep ? Fail(TooLarge, 0, CodePointSet.Empty) : set;
    }

    protected PatternNode ParseCapture(int start, string? name)
    {
        int number = GroupNames.Count;
        GroupNames.Add(name);
        return new CaptureNode(number, ParseGroupBody(start, Flags));
    }

    /// <summary>Parses up to and including the <c>)</c> of the group that opened at <paramref name="start"/>.</summary>
    protected PatternNode ParseGroupBody(int start, PatternFlags flags)
    {
        PatternFlags outer = Flags;
        Flags = flags;
        PatternNode body = Nested(start, ParseAlternation);
        Flags = outer;
        return TryTake(')') ? body : Fail("this group has no closing ')'", start);
    }

    protected T Nested<T>(int start, Func<T> parse)
    {
        if (++_depth > MaxDepth)
        {
            Fail($"the pattern nests more than {MaxDepth} deep", start);
        }
        else if (_depth > AlwaysSafeDepth && !_isKnownValid && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Fail(NoStack, start);
        }

        T result = parse();
        _depth--;
        return result;
    }

    /// <summary>Parses what follows <c>(?</c> in <c>(?i-s:x)</c>, or in <c>(?i-s)</c>, which gives no node.</summary>
    protected PatternNode? ParseFlagGroup(int start, bool allowsBareMinus)
    {
        PatternFlags flags = Flags | TakeFlags();
        if (TryTake('-'))
        {
            PatternFlags cleared = TakeFlags();
            if (cleared == PatternFlags.None && !allowsBareMinus)
            {
                return Fail("a flag must follow the '-'", start);
            }

            flags &= ~cleared;
        }

        if (TryTake(')'))
        {
            Flags = flags;
            return null;
        }

        if (TryTake(':'))
        {
            return ParseGroupBody(start, flags);
        }

        Take();
        return Fail($"'{Source[start..Position]}' starts no known group or flag", start);
    }

    /// <summary>Reports an error in the text from <paramref name="start"/> to here. The first error is kept.</summary>
    protected PatternNode Fail(string message, int start) => Fail(message, start, PatternNode.Empty);

    protected T Fail<T>(string message, int start, T placeholder)
    {
        _error ??= new PatternError(message, start, Position - start);
        Position = Source.Length;
        return placeholder;
    }

    private static long ExpandedSize(PatternNode node, bool onlyRequired)
    {
        long size = 1;
        foreach (PatternNode child in node.Children)
        {
            size += ExpandedSize(child, onlyRequired) + (node is AlternationNode ? 1 : 0);
        }

        if (node is RepeatNode repeat)
        {
            size *= Math.Max(1, onlyRequired || repeat.Max == RepeatNode.Unbounded ? repeat.Min : repeat.Max);
        }

        return Math.Min(size, MaxSize + 1);
    }

    private PatternFlags TakeFlags()
    {
        PatternFlags flags = PatternFlags.None;
        while (!AtEnd && FlagOf(Source[Position]) != PatternFlags.None)
        {
            flags |= FlagOf(Source[Position++]);
        }

        return flags;
    }

    private PatternNode ParseAlternation()
    {
        List<PatternNode> branches = [ParseSequence()];
        while (TryTake('|'))
        {
            branches.Add(ParseSequence());
        }

        return branches.Count == 1 ? branches[0] : new AlternationNode(branches);
    }

    private PatternNode ParseSequence()
    {
        List<PatternNode> items = [];
        for (SkipTrivia(); Peek() is not (End or '|' or ')'); SkipTrivia())
        {
            ParseItem(items);
        }

        return items.Count == 1 ? items[0] : new SequenceNode(items);
    }
}
