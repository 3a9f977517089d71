using Rulec.Runtime.Text;

namespace Rulec.Runtime.Patterns;

// Reading the text: characters, numbers, and the escapes and operators that both flavours spell alike.
internal abstract partial class PatternParser
{
    protected const int End = -1;
    protected const int Octal = 8;
    protected const int Decimal = 10;
    protected const int Hexadecimal = 16;

    protected string Source { get; } = source;

    protected int Position { get; set; }

    protected bool AtEnd => Position >= Source.Length;

    protected int Peek(int ahead = 0) => Position + ahead < Source.Length ? Source[Position + ahead] : End;

    protected bool IsAt(string text) => Source.AsSpan(Position).StartsWith(text);

    /// <summary>Takes a code point, or gives <see cref="End"/>.</summary>
    protected int Take()
    {
        if (AtEnd)
        {
            return End;
        }

        int codePoint = CodePoints.At(Source, Position);
        Position += CodePoints.Width(codePoint);
        return codePoint;
    }

    protected bool TryTake(char expected)
    {
        bool isThere = Peek() == expected;
        Position += isThere ? 1 : 0;
        return isThere;
    }

    protected bool TryTake(string expected)
    {
        bool isThere = IsAt(expected);
        Position += isThere ? expected.Length : 0;
        return isThere;
    }

    /// <summary>Takes the text up to a closing character and that character, or gives null if there is none.</summary>
    protected string? TakeThrough(char closing)
    {
        int end = Source.IndexOf(closing, Position);
        string? text = end < 0 ? null : Source[Position..end];
        Position = end < 0 ? Source.Length : end + 1;
        return text;
    }

    /// <summary>Takes a number, or gives -1 if it has too few digits. A huge one stays huge.</summary>
    protected int TakeNumber(int radix, int minDigits = 1, int maxDigits = int.MaxValue)
    {
        long number = 0;
        int digits = 0;
        for (; digits < maxDigits && !AtEnd && GoIntegers.DigitValue(Source[Position]) < radix; digits++)
        {
            number = Math.Min((number * radix) + GoIntegers.DigitValue(Source[Position++]), int.MaxValue);
        }

        return digits < minDigits ? -1 : (int)number;
    }

    /// <summary>Takes <c>*</c>, <c>+</c>, <c>?</c> or well-formed counts in braces, or else takes nothing.</summary>
    protected bool TryTakeRepeat(out int min, out int max)
    {
        int start = Position;
        int symbol = Take();
        (min, max) = (symbol == '+' ? 1 : 0, symbol == '?' ? 1 : RepeatNode.Unbounded);
        if (symbol is '*' or '+' or '?' || (symbol == '{' && TryTakeCounts(out min, out max)))
        {
            return true;
        }

        Position = start;
        return false;
    }

    protected virtual int TakeCount() => TakeNumber(Decimal);

    /// <summary>Takes what follows <c>\x</c>: two digits, or any number of them in braces.</summary>
    protected int TakeHexEscape(int start)
    {
        bool hasBraces = TryTake('{');
        int codePoint = hasBraces ? TakeNumber(Hexadecimal) : TakeNumber(Hexadecimal, minDigits: 2, maxDigits: 2);
        return codePoint is < 0 or > CodePoints.Max || (hasBraces && !TryTake('}'))
            ? Fail(@"'\x' needs two hexadecimal digits, or a code point in braces", start, 0)
            : codePoint;
    }

    /// <summary>Takes what follows <c>\p</c>: one letter, or a name in braces.</summary>
    protected string TakePropertyName(int start)
    {
        int nameStart = Position;
        return Take() == '{'
            ? TakeThrough('}') ?? Fail("this class name has no closing '}'", start, "")
            : Source[nameStart..Position];
    }

    /// <summary>Reads the character after a backslash where the flavour has no meaning of its own for it.</summary>
    protected int SharedEscape(int escaped, int start) => escaped switch
    {
        End => Fail("the pattern ends in a backslash", start, 0),
        'a' => '\a',
        'f' => '\f',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'x' => TakeHexEscape(start),
        <= CodePoints.MaxAscii when !char.IsAsciiLetterOrDigit((char)escaped) => escaped,
        _ => Fail($"'{Source[start..Position]}' is not a valid escape here", start, 0),
    };

    protected CodePointSet ClassRange(int first, int last, int start) => last < first
        ? Fail($"the range '{Source[start..Position]}' runs backwards", start, CodePointSet.Empty)
        : Fold(CodePointSet.Range(first, last));

    /// <summary>Takes what follows the brace in <c>{2}</c>, <c>{2,}</c> or <c>{2,5}</c>.</summary>
    private bool TryTakeCounts(out int min, out int max)
    {
        min = TakeCount();
        max = min;
        if (TryTake(','))
        {
            max = Peek() == '}' ? RepeatNode.Unbounded : TakeCount();
        }

        return min >= 0 && max >= 0 && TryTake('}');
    }
}
