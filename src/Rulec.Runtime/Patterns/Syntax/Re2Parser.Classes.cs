namespace Rulec.Runtime.Patterns;

// Classes and escapes.
internal sealed partial class Re2Parser
{
    private static readonly CodePointSet Space = CodePointSet.Of("\t\n\f\r ");

    private static CodePointSet? FindProperty(string name) => name switch
    {
        "Any" => CodePointSet.All,
        "C" => UnicodeCategories.Union("Cc", "Cf", "Co", "Cs"),
        _ => UnicodeCategories.Find(name) ?? UnicodeTables.FindScript(name),
    };

    private CodePointSet ParseClass(int start)
    {
        bool isNegated = TryTake('^');
        CodePointSet set = CodePointSet.Empty;
        do
        {
            if (AtEnd)
            {
                return Fail("this class has no closing ']'", start, set);
            }

            set = set.Union(Counted(ParseClassItem()));
        }
        while (!TryTake(']'));

        return isNegated ? set.Complement() : set;
    }

    private CodePointSet ParseClassItem()
    {
        int start = Position;
        if (TryTakePosixClass() is { } posix)
        {
            return posix;
        }

        if (TryTake('\\') && TryTakeClassEscape(start) is { } escaped)
        {
            return escaped;
        }

        Position = start;
        int first = TakeClassCharacter();
        bool isRange = Peek(1) is not (']' or End) && TryTake('-');
        return ClassRange(first, isRange ? TakeClassCharacter() : first, start);
    }

    private int TakeClassCharacter() => TryTake('\\') ? TakeEscape(Position - 1) : Take();

    private CodePointSet? TryTakePosixClass()
    {
        int start = Position;
        int end = IsAt("[:") ? Source.IndexOf(":]", start + "[:".Length, StringComparison.Ordinal) : -1;
        if (end < 0)
        {
            return null;
        }

        Position = end + ":]".Length;
        return NamedClass(Source[(start + "[:".Length)..end], AsciiClasses.FindPosix, isNegated: false, start);
    }

    /// <summary>Takes what follows a backslash, if it stands for a class.</summary>
    private CodePointSet? TryTakeClassEscape(int start)
    {
        int letter = Peek();
        bool isNegated = letter is >= 'A' and <= 'Z';
        if (TryTake('p') || TryTake('P'))
        {
            return NamedClass(TakePropertyName(start), FindProperty, isNegated, start);
        }

        CodePointSet? set = letter switch
        {
            'd' or 'D' => AsciiClasses.Digit,
            's' or 'S' => Space,
            'w' or 'W' => AsciiClasses.Word,
            _ => null,
        };
        if (set is null)
        {
            return null;
        }

        Position++;
        return isNegated ? Fold(set).Complement() : Fold(set);
    }

    private CodePointSet NamedClass(string name, Func<string, CodePointSet?> find, bool isNegated, int start)
    {
        bool hasCaret = name.StartsWith('^');
        if (find(hasCaret ? name[1..] : name) is not { } set)
        {
            return Fail($"there is no class named '{name}'", start, CodePointSet.Empty);
        }

        return isNegated != hasCaret ? Fold(set).Complement() : Fold(set);
    }

    /// <summary>Takes what follows a backslash and stands for one character.</summary>
    private int TakeEscape(int start)
    {
        if (Peek() == '0' || (Peek() is >= '1' and <= '7' && Peek(1) is >= '0' and <= '7'))
        {
            return TakeNumber(Octal, maxDigits: 3);
        }

        int escaped = Take();
        return escaped switch
        {
            'v' => '\v',
            >= '1' and <= '9' => Fail("RE2 has no back-references", start, 0),
            _ => SharedEscape(escaped, start),
        };
    }
}
