namespace Rulec.Runtime.Patterns;

/// <summary>RE2 syntax, as Go's <c>regexp</c> package reads it.</summary>
internal sealed partial class Re2Parser(string source) : PatternParser(source)
{
    private const int MaxCount = 1000;

    /// <summary>Where the last repeat operator ended, since another may not follow at once.</summary>
    private int _repeatEnd = -1;

    /// <summary>Counts repeats of repeats, because <c>a*(?i)*</c> deepens the tree without opening a group.</summary>
    private int _stackedRepeats;

    protected override PatternFlags FlagOf(char letter) => letter switch
    {
        'i' => PatternFlags.IgnoreCase,
        'm' => PatternFlags.Multiline,
        's' => PatternFlags.DotAll,
        'U' => PatternFlags.Ungreedy,
        _ => PatternFlags.None,
    };

    protected override CodePointSet Fold(CodePointSet set) =>
        Has(PatternFlags.IgnoreCase) ? CaseFolding.Simple(set) : set;

    /// <summary>A count with a leading zero makes its braces plain text.</summary>
    protected override int TakeCount() =>
        Peek() == '0' && Peek(1) is >= '0' and <= '9' ? -1 : Math.Min(base.TakeCount(), MaxCount + 1);

    protected override void ParseItem(List<PatternNode> items)
    {
        int start = Position;
        if (TryTakeRepeat(out int min, out int max))
        {
            ApplyRepeat(items, min, max, start);
        }
        else if (TryTake(@"\Q"))
        {
            while (!AtEnd && !TryTake(@"\E"))
            {
                items.Add(Literal(Take()));
            }
        }
        else if (ParseAtom() is { } atom)
        {
            items.Add(atom);
        }
    }

    /// <summary>How many copies the counted repeats make of the innermost part.</summary>
    private static int Copies(PatternNode node)
    {
        int copies = 1;
        foreach (PatternNode child in node.Children)
        {
            copies = Math.Max(copies, Copies(child));
        }

        return node is RepeatNode repeat
            ? copies * (repeat.Max == RepeatNode.Unbounded ? Math.Max(repeat.Min, 1) : repeat.Max)
            : copies;
    }

    private void ApplyRepeat(List<PatternNode> items, int min, int max, int start)
    {
        bool isGreedy = TryTake('?') == Has(PatternFlags.Ungreedy);
        if (start == _repeatEnd)
        {
            Fail("a repeat cannot follow a repeat, and RE2 has no possessive repeats", start);
        }
        else if (items.Count == 0)
        {
            Fail($"'{Source[start..Position]}' has nothing to repeat", start);
        }
        else if (max < min)
        {
            Fail("the least count is above the greatest", start);
        }
        else
        {
            _stackedRepeats += items[^1] is RepeatNode ? 1 : 0;
            items[^1] = new RepeatNode(items[^1], min, max, isGreedy);
            if (_stackedRepeats > MaxDepth)
            {
                Fail($"the pattern has more than {MaxDepth} repeats of repeats", start);
            }
            else if (Source[start] == '{' && Copies(items[^1]) > MaxCount)
            {
                Fail($"a count cannot be above {MaxCount}, nor can nested counts multiplied together", start);
            }
        }

        _repeatEnd = Position;
    }

    private PatternNode? ParseAtom()
    {
        int start = Position;
        int symbol = Take();
        return symbol switch
        {
            '(' => ParseGroup(start),
            '[' => Character(ParseClass(start)),
            '.' => Character(Has(PatternFlags.DotAll) ? CodePointSet.All : CodePointSet.Of('\n').Complement()),
            '^' => new AnchorNode(Has(PatternFlags.Multiline) ? Anchor.LineStart : Anchor.TextStart),
            '$' => new AnchorNode(Has(PatternFlags.Multiline) ? Anchor.LineEnd : Anchor.TextEnd),
            '\\' when TryTake('A') => new AnchorNode(Anchor.TextStart),
            '\\' when TryTake('z') => new AnchorNode(Anchor.TextEnd),
            '\\' when TryTake('b') => new AnchorNode(Anchor.WordBoundary),
            '\\' when TryTake('B') => new AnchorNode(Anchor.NotWordBoundary),
            '\\' => TryTakeClassEscape(start) is { } set ? Character(set) : Literal(TakeEscape(start)),
            _ => Literal(symbol),
        };
    }

    private PatternNode? ParseGroup(int start)
    {
        if (!TryTake('?'))
        {
            return ParseCapture(start, name: null);
        }

        if (TryTake('=') || TryTake('!') || TryTake("<=") || TryTake("<!"))
        {
            return Fail("RE2 has no look-ahead or look-behind", start);
        }

        if (!TryTake("P<") && !TryTake('<'))
        {
            return ParseFlagGroup(start, allowsBareMinus: false);
        }

        string? name = TakeThrough('>');
        return string.IsNullOrEmpty(name) || !name.All(character => AsciiClasses.Word.Contains(character))
            ? Fail("a group's name is ASCII letters, digits and underscores between '<' and '>'", start)
            : ParseCapture(start, name);
    }
}
