namespace Rulec.Runtime.Patterns;

// Classes and escapes.
internal sealed partial class JavaParser
{
    /// <summary>The bit in which a control character differs from the letter that names it.</summary>
    private const int ControlBit = 0x40;

    private static readonly CodePointSet VerticalSpace = CodePointSet.Of("\n-\r\u0085\u2028\u2029");

    private static readonly CodePointSet HorizontalSpace =
        CodePointSet.Of("\t \u00A0\u1680\u180E\u2000-\u200A\u202F\u205F\u3000");

    /// <summary>Parses unions of items, intersected by <c>&amp;&amp;</c>. A caret negates the whole.</summary>
    private CodePointSet ParseClass(int start)
    {
        bool isNegated = TryTake('^');
        CodePointSet intersection = CodePointSet.All;
        CodePointSet? union = null;
        for (bool isFirst = true; ; isFirst = false)
        {
            SkipTrivia();
            if (AtEnd)
            {
                return Fail("this class has no closing ']'", start, CodePointSet.Empty);
            }

            if (!_isQuoting && union is null && (TryTake("&&]") || TryTake("&&&")))
            {
                return Fail("'&&' has nothing to intersect", start, CodePointSet.Empty);
            }

            bool isClosed = !_isQuoting && !isFirst && TryTake(']');
            if (isClosed || (!_isQuoting && TryTake("&&")))
            {
                intersection = intersection.Intersect(union ?? CodePointSet.All);
                union = null;
            }
            else
            {
                union = Counted(ParseClassItem()).Union(union ?? CodePointSet.Empty);
            }

            if (isClosed)
            {
                return isNegated ? intersection.Complement() : intersection;
            }
        }
    }

    private CodePointSet ParseClassItem()
    {
        int start = Position;
        if (!_isQuoting && TryTake('['))
        {
            return Nested(start, () => ParseClass(start));
        }

        if (!_isQuoting && TryTake('\\') && TryTakeClassEscape(start) is { } escaped)
        {
            return escaped;
        }

        Position = start;
        int first = TakeClassCharacter();
        SkipTrivia();
        bool isRange = !_isQuoting && Peek(1) is not ('[' or ']' or End) && TryTake('-');
        return ClassRange(first, isRange ? TakeClassCharacter() : first, start);
    }

    private int TakeClassCharacter()
    {
        SkipTrivia();
        if (_isQuoting || TryTake(@"\Q"))
        {
            return TakeQuoted();
        }

        return TryTake('\\') ? TakeEscape(Position - 1) : Take();
    }

    /// <summary>Takes what follows a backslash, if it stands for a class.</summary>
    private CodePointSet? TryTakeClassEscape(int start)
    {
        int letterAt = Position;
        int letter = Take();
        bool isUnicode = Has(PatternFlags.UnicodeClasses);
        CodePointSet? set = letter switch
        {
            'd' or 'D' => isUnicode ? Property("Digit", start) : AsciiClasses.Digit,
            's' or 'S' => isUnicode ? Property("Space", start) : AsciiClasses.Space,
            'w' or 'W' => isUnicode ? JavaProperties.UnicodeWord : AsciiClasses.Word,
            'h' or 'H' => HorizontalSpace,
            'v' or 'V' => VerticalSpace,
            'p' or 'P' => Property(TakePropertyName(start), start),
            _ => null,
        };
        if (set is null)
        {
            Position = letterAt;
            return null;
        }

        return char.IsAsciiLetterUpper((char)letter) ? set.Complement() : set;
    }

    private CodePointSet Property(string name, int start) =>
        JavaProperties.Find(name, Has(PatternFlags.IgnoreCase), Has(PatternFlags.UnicodeClasses))
        ?? Fail($"there is no class named '{name}'", start, CodePointSet.Empty);

    /// <summary>Takes what follows a backslash and stands for one character.</summary>
    private int TakeEscape(int start)
    {
        int escaped = Take();
        int codePoint = escaped switch
        {
            '0' => TakeNumber(Octal, maxDigits: Peek() <= '3' ? 3 : 2),
            'c' => AtEnd ? -1 : Take() ^ ControlBit,
            'e' => '\e',
            'u' => TakeUtf16Escape(),
            > CodePoints.MaxAscii => escaped,
            _ => SharedEscape(escaped, start),
        };
        return codePoint < 0 ? Fail($"the escape '{Source[start..Position]}' is incomplete", start, 0) : codePoint;
    }

    /// <summary>Takes four digits, and a second such escape if the two make a surrogate pair.</summary>
    private int TakeUtf16Escape()
    {
        int first = TakeUnit();
        int afterFirst = Position;
        int second = TryTake(@"\u") ? TakeUnit() : -1;
        if (char.IsSurrogatePair((char)first, (char)second))
        {
            return char.ConvertToUtf32((char)first, (char)second);
        }

        Position = afterFirst;
        return first;

        int TakeUnit() => TakeNumber(Hexadecimal, minDigits: 4, maxDigits: 4);
    }
}
