using System.Runtime.CompilerServices;
using System.Text;

namespace Rulec.Runtime.Time;

/// <summary>Takes the parts of a time from the front of a text. After a failure its results mean nothing.</summary>
internal ref struct TimeScanner(ReadOnlySpan<char> text)
{
    private const int MaxOffsetHours = 23;

    private ReadOnlySpan<char> _rest = text;

    public bool HasFailed { get; private set; }

    public readonly bool IsComplete => !HasFailed && _rest.IsEmpty;

    public readonly bool IsAtFraction => _rest is ['.' or ',', >= '0' and <= '9', ..];

    /// <summary>A run of spaces in the literal stands for any run in the text, or for its end.</summary>
    public void Literal(string literal)
    {
        for (int index = 0; index < literal.Length; index++)
        {
            if (literal[index] != ' ')
            {
                HasFailed |= !TryTake(literal[index]);
            }
            else if (index == 0 || literal[index - 1] != ' ')
            {
                HasFailed |= _rest is [not ' ', ..];
                _rest = _rest.TrimStart(' ');
            }
        }
    }

    public void WhiteSpace() => _rest = _rest.TrimStart();

    public int Digits(int count) => Digits(count, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Number(LayoutToken token, int width, int max)
    {
        for (int padding = 1; token.IsSpacePadded && padding < width; padding++)
        {
            TryTake(' ');
        }

        int number = Digits(token.IsZeroPadded ? width : 1, width);
        HasFailed |= number > max;
        return number;
    }

    /// <summary>The index of the name that comes next, in any case and cut to a length.</summary>
    public int Name(string[] names, int maxLength = int.MaxValue)
    {
        for (int index = 0; index < names.Length; index++)
        {
            ReadOnlySpan<char> name = names[index].AsSpan(0, Math.Min(maxLength, names[index].Length));
            if (_rest.Length >= name.Length && Ascii.EqualsIgnoreCase(_rest[..name.Length], name))
            {
                _rest = _rest[name.Length..];
                return index;
            }
        }

        HasFailed = true;
        return 0;
    }

    /// <summary>The index of the longest name that comes next, in any case and any script.</summary>
    public int LongestName(string[] names)
    {
        (int found, int length) = (0, 0);
        for (int index = 0; index < names.Length; index++)
        {
            if (names[index].Length > length && _rest.StartsWith(names[index], StringComparison.OrdinalIgnoreCase))
            {
                (found, length) = (index, names[index].Length);
            }
        }

        HasFailed |= Take(length).IsEmpty;
        return found;
    }

    /// <summary>
    /// The nanoseconds of a point or comma and its digits, which are all that come unless a count is given.
    /// </summary>
    public int Fraction(int? count = null)
    {
        HasFailed |= !TryTake('.') && !TryTake(',');
        int available = CountWhile('0', '9', _rest);
        HasFailed |= available < count;
        int nanoseconds = 0;
        int weight = (int)Durations.Second;
        foreach (char digit in Take(Math.Min(available, count ?? available)))
        {
            weight /= 10;
            nanoseconds += weight * (digit - '0');
        }

        return nanoseconds;
    }

    /// <summary>Takes AM or PM, in the case of the sample.</summary>
    public bool IsAfternoon(string sample)
    {
        bool isAfternoon = TryTake(sample[0]);
        HasFailed |= !(isAfternoon || TryTake(char.IsUpper(sample[0]) ? 'A' : 'a')) || !TryTake(sample[1]);
        return isAfternoon;
    }

    /// <summary>The seconds east of UTC of an offset that is written like the sample.</summary>
    public int Offset(string sample)
    {
        if (sample[0] == 'Z' && TryTake('Z'))
        {
            return 0;
        }

        bool isWest = TryTake('-');
        HasFailed |= !isWest && !TryTake('+');
        long seconds = 0;
        long unit = TimeSpan.SecondsPerHour;
        for (int position = 1; position < sample.Length; position += 2)
        {
            if (sample[position] == ':')
            {
                HasFailed |= !TryTake(':');
                position++;
            }

            seconds += unit * Digits(2);
            unit /= TimeSpan.SecondsPerMinute;
        }

        return (int)(isWest ? -seconds : seconds);
    }

    /// <summary>The seconds east of UTC of <c>Z</c>, <c>+02</c>, <c>+0200</c> or <c>+02:00</c>.</summary>
    public int AnyOffset() => Offset(_rest switch
    {
        [_, _, _, >= '0' and <= '9', >= '0' and <= '9', ..] => "Z0700",
        [_, _, _, ':', >= '0' and <= '9', >= '0' and <= '9', ..] => "Z07:00",
        _ => "Z07",
    });

    /// <summary>Takes whatever has the shape of a zone's abbreviation.</summary>
    public ReadOnlySpan<char> ZoneName()
    {
        int length = _rest switch
        {
            { Length: < 3 } => 0,
            ['U', 'T', 'C', ..] => 3,
            ['G', 'M', 'T', .. var after] => 3 + SignedHoursLength(after),
            ['+' or '-', ..] => SignedHoursLength(_rest),
            _ when _rest.StartsWith("ChST") || _rest.StartsWith("MeST") => 4,
            _ => AbbreviationLength(_rest[..CountWhile('A', 'Z', _rest)]),
        };
        HasFailed |= length == 0;
        return Take(length);
    }

    private static int AbbreviationLength(ReadOnlySpan<char> capitals) =>
        capitals is { Length: 3 } or ({ Length: 4 or 5 } and [.., 'T']) or "WITA" ? capitals.Length : 0;

    private static int SignedHoursLength(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text is ['+' or '-', .. var after] ? after[..CountWhile('0', '9', after)] : [];
        return Text.GoIntegers.TryParse(digits, out long hours) && hours <= MaxOffsetHours ? 1 + digits.Length : 0;
    }

    // The framework's search for a range boxes its bounds until it has been optimised, and these runs are short.
    private static int CountWhile(char first, char last, ReadOnlySpan<char> text)
    {
        int count = 0;
        while (count < text.Length && char.IsBetween(text[count], first, last))
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Digits(int fewest, int most)
    {
        int number = 0;
        int count = 0;
        for (; count < most && count < _rest.Length && char.IsAsciiDigit(_rest[count]); count++)
        {
            number = (number * 10) + (_rest[count] - '0');
        }

        HasFailed |= count < fewest;
        _rest = _rest[count..];
        return number;
    }

    private ReadOnlySpan<char> Take(int length)
    {
        ReadOnlySpan<char> taken = _rest[..length];
        _rest = _rest[length..];
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(char expected)
    {
        if (_rest.IsEmpty || _rest[0] != expected)
        {
            return false;
        }

        _rest = _rest[1..];
        return true;
    }
}
