namespace Rulec.Runtime.Patterns;

/// <summary>The syntax of <c>java.util.regex</c>, for a match of the whole input.</summary>
internal sealed partial class JavaParser(string source) : PatternParser(source)
{
    /// <summary>Whether the parser is between <c>\Q</c> and <c>\E</c>.</summary>
    private bool _isQuoting;

    private CodePointSet LineTerminators =>
        CodePointSet.Of(Has(PatternFlags.UnixLines) ? "\n" : Anchors.JavaLineTerminators);

    private Anchor LineStart => Has(PatternFlags.UnixLines) ? Anchor.UnixLineStart : Anchor.JavaLineStart;

    private Anchor LineEnd => Has(PatternFlags.UnixLines) ? Anchor.LineEnd : Anchor.JavaLineEnd;

    private Anchor LastLineEnd => Has(PatternFlags.UnixLines) ? Anchor.UnixLastLineEnd : Anchor.JavaLastLineEnd;

    protected override PatternNode ParseRoot() =>
        new SequenceNode([new AnchorNode(Anchor.TextStart), base.ParseRoot(), new AnchorNode(Anchor.TextEnd)]);

    protected override PatternFlags FlagOf(char letter) => letter switch
    {
        'i' => PatternFlags.IgnoreCase,
        'm' => PatternFlags.Multiline,
        's' => PatternFlags.DotAll,
        'd' => PatternFlags.UnixLines,
        'u' => PatternFlags.UnicodeCase,
        'U' => PatternFlags.UnicodeClasses | PatternFlags.UnicodeCase,
        'x' => PatternFlags.Comments,
        _ => PatternFlags.None,
    };

    protected override CodePointSet Fold(CodePointSet set)
    {
        if (!Has(PatternFlags.IgnoreCase))
        {
            return set;
        }

        return Has(PatternFlags.UnicodeCase) ? CaseFolding.Simple(set) : CaseFolding.Ascii(set);
    }

    protected override void SkipTrivia()
    {
        while (!_isQuoting && !AtEnd)
        {
            if (Has(PatternFlags.Comments) && AsciiClasses.Space.Contains(Peek()))
            {
                Position++;
            }
            else if (Has(PatternFlags.Comments) && TryTake('#'))
            {
                CodePointSet terminators = LineTerminators;
                while (!AtEnd && !terminators.Contains(Peek()))
                {
                    Position++;
                }
            }
            else if (!TryTake(@"\Q\E"))
            {
                return;
            }
        }
    }

    protected override void ParseItem(List<PatternNode> items)
    {
        if (TryTake(@"\Q"))
        {
            // A repeat after the quotation applies to its last character.
            _isQuoting = !AtEnd;
            while (_isQuoting)
            {
                PatternNode literal = Literal(TakeQuoted());
                items.Add(_isQuoting ? literal : ParseRepeat(literal));
            }
        }
        else if (ParseAtom() is { } atom)
        {
            items.Add(ParseRepeat(atom));
        }
    }

    private int TakeQuoted()
    {
        int codePoint = Math.Max(Take(), 0);
        _isQuoting = !AtEnd && !TryTake(@"\E");
        return codePoint;
    }

    private PatternNode ParseRepeat(PatternNode atom)
    {
        SkipTrivia();
        int start = Position;
        if (!TryTakeRepeat(out int min, out int max))
        {
            return TryTake('{') ? Fail(@"'{' must start a count such as {2,5}; write '\{' for a brace", start) : atom;
        }

        if (max < min || min == RepeatNode.Unbounded)
        {
            return Fail("these counts are out of order or too large", start);
        }

        SkipTrivia();
        return TryTake('+')
            ? new AtomicNode(new RepeatNode(atom, min, max, IsGreedy: true))
            : new RepeatNode(atom, min, max, IsGreedy: !TryTake('?'));
    }

    private PatternNode? ParseAtom()
    {
        if (Peek() == '{')
        {
            // Java lets a count repeat nothing.
            return PatternNode.Empty;
        }

        int start = Position;
        int symbol = Take();
        return symbol switch
        {
            '*' or '+' or '?' => Fail($"'{(char)symbol}' has nothing to repeat", start),
            '(' => ParseGroup(start),
            '[' => Character(ParseClass(start)),
            '.' => Character(Has(PatternFlags.DotAll) ? CodePointSet.All : LineTerminators.Complement()),
            '^' => new AnchorNode(Has(PatternFlags.Multiline) ? LineStart : Anchor.TextStart),
            '$' => new AnchorNode(Has(PatternFlags.Multiline) ? LineEnd : LastLineEnd),
            '\\' when TryTake('A') || TryTake('G') => new AnchorNode(Anchor.TextStart),
            '\\' when TryTake('z') => new AnchorNode(Anchor.TextEnd),
            '\\' when TryTake('Z') => new AnchorNode(LastLineEnd),
            '\\' when TryTake('b') => new AnchorNode(Anchor.JavaWordBoundary),
            '\\' when TryTake('B') => new AnchorNode(Anchor.NotJavaWordBoundary),
            '\\' when TryTake('R') => LineBreak(),
            '\\' when TryTake("k<") => ParseNamedReference(start),
            '\\' when Peek() is >= '1' and <= '9' => ParseNumberedReference(),
            '\\' => TryTakeClassEscape(start) is { } set ? Character(set) : Literal(TakeEscape(start)),
            _ => Literal(symbol),
        };
    }

    private AlternationNode LineBreak() =>
        new([new SequenceNode([Literal('\r'), Literal('\n')]), Character(VerticalSpace)]);

    private PatternNode? ParseGroup(int start)
    {
        SkipTrivia();
        if (!TryTake('?'))
        {
            return ParseCapture(start, name: null);
        }

        if (TryTake('>'))
        {
            return new AtomicNode(ParseGroupBody(start, Flags));
        }

        bool hasAngle = TryTake('<');
        if (Peek() is '=' or '!')
        {
            bool isNegative = Take() == '!';
            return new LookaroundNode(ParseGroupBody(start, Flags), IsBehind: hasAngle, isNegative);
        }

        if (!hasAngle)
        {
            return ParseFlagGroup(start, allowsBareMinus: true);
        }

        string? name = TakeThrough('>');
        if (string.IsNullOrEmpty(name) || !char.IsAsciiLetter(name[0]) || !name.All(char.IsAsciiLetterOrDigit))
        {
            return Fail("a group's name is an ASCII letter, then letters and digits, between '<' and '>'", start);
        }

        return GroupNames.Contains(name)
            ? Fail($"there is already a group named '{name}'", start)
            : ParseCapture(start, name);
    }

    private PatternNode ParseNamedReference(int start)
    {
        string name = TakeThrough('>') ?? "";
        int number = GroupNames.IndexOf(name);
        return number < 0
            ? Fail($"no earlier group is named '{name}'", start)
            : new BackreferenceNode(number, Has(PatternFlags.IgnoreCase));
    }

    /// <summary>Takes one digit, and more for as long as they number a group that has been opened.</summary>
    private BackreferenceNode ParseNumberedReference()
    {
        int number = Take() - '0';
        while (Peek() is >= '0' and <= '9' && (number * Decimal) + (Peek() - '0') < GroupNames.Count)
        {
            number = (number * Decimal) + (Take() - '0');
        }

        return new BackreferenceNode(number, Has(PatternFlags.IgnoreCase));
    }
}
