using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Text.Printf;

/// <summary>
/// Go's <c>fmt.Sprintf</c>. A mistake in the format is no failure: it leaves a mark such as <c>%!d(MISSING)</c> in
/// the result. This part reads the format.
/// </summary>
internal sealed partial class GoFormatter
{
    /// <summary>The largest width, precision or argument index that Go takes.</summary>
    private const int MaxNumber = 1_000_000;

    private readonly StringBuilder _output = new();
    private readonly string _format;
    private readonly Value[] _arguments;
    private readonly int _maxLength;
    private int _position;
    private int _nextArgument;
    private bool _usesIndexes;
    private bool _hasBadIndex;

    private GoFormatter(string format, Value[] arguments, int maxLength)
    {
        _format = format;
        _arguments = arguments;
        _maxLength = maxLength;
    }

    private bool IsTooLong => _output.Length > _maxLength;

    private ReadOnlySpan<char> Rest => _format.AsSpan(_position);

    /// <summary>
    /// The formatted text, or null if it would be too long. A width applies to each item of a list, so a short format
    /// can ask for a lot.
    /// </summary>
    public static string? Format(string format, Value[] arguments, int maxLength)
    {
        var formatter = new GoFormatter(format, arguments, maxLength);
        formatter.WriteAll();
        return formatter.IsTooLong ? null : formatter._output.ToString();
    }

    private void WriteAll()
    {
        while (Rest.IndexOf('%') is >= 0 and int percent && !IsTooLong)
        {
            _output.Append(Rest[..percent]);
            _position += percent + 1;
            WriteDirective();
        }

        _output.Append(Rest);
        if (!_usesIndexes && _nextArgument < _arguments.Length)
        {
            WriteUnusedArguments();
        }
    }

    private void WriteDirective()
    {
        _hasBadIndex = false;
        Directive directive = ReadFlags();
        ReadSizesAndIndex(ref directive);
        if (Rest.IsEmpty)
        {
            _output.Append("%!(NOVERB)");
            return;
        }

        directive.Verb = Utf8Text.TakeCodePoints(Rest, 1).ToString();
        _position += directive.Verb.Length;
        if (directive.Letter == '%')
        {
            _output.Append('%');
        }
        else if (_hasBadIndex || _nextArgument == _arguments.Length)
        {
            _output.Append("%!").Append(directive.Verb).Append(_hasBadIndex ? "(BADINDEX)" : "(MISSING)");
        }
        else
        {
            // On %v these two flags choose a style, and do not reach the numbers.
            Directive styled = directive with { IsGoSyntax = directive.Sharp, Sharp = false, Plus = false };
            Write(_arguments[_nextArgument++], directive.Letter == 'v' ? styled : directive);
        }
    }

    private void WriteUnusedArguments()
    {
        _output.Append("%!(EXTRA ");
        for (int index = _nextArgument; index < _arguments.Length; index++)
        {
            _output.Append(index > _nextArgument ? ", " : "");
            WriteWithType(_arguments[index], TypeOf(_arguments[index]), default);
        }

        _output.Append(')');
    }

    private Directive ReadFlags()
    {
        ReadOnlySpan<char> flags = Rest[..^Rest.TrimStart("+-# 0").Length];
        _position += flags.Length;
        return new Directive
        {
            Plus = flags.Contains('+'),
            Minus = flags.Contains('-'),
            Sharp = flags.Contains('#'),
            Space = flags.Contains(' '),
            Zero = flags.Contains('0'),
        };
    }

    /// <summary>Reads <c>[1]*.[2]*[3]</c> or less. An index must come just before a star or the verb.</summary>
    private void ReadSizesAndIndex(ref Directive directive)
    {
        bool isAfterIndex = ReadIndex();
        if (Skip('*'))
        {
            int width = TakeSize(lowest: -MaxNumber, "%!(BADWIDTH)") ?? 0;
            directive = directive with { Width = Math.Abs(width), Minus = directive.Minus || width < 0 };
            isAfterIndex = false;
        }
        else if (ReadNumber() is { } width)
        {
            directive.Width = width;
            _hasBadIndex |= isAfterIndex;
        }

        if (Rest.Length > 1 && Skip('.'))
        {
            _hasBadIndex |= isAfterIndex;
            isAfterIndex = ReadIndex();
            bool isStar = Skip('*');
            directive.Precision = isStar ? TakeSize(lowest: 0, "%!(BADPREC)") : ReadNumber() ?? 0;
            isAfterIndex &= !isStar;
        }

        if (!isAfterIndex)
        {
            ReadIndex();
        }
    }

    /// <summary>Reads <c>[n]</c>, which says which argument comes next, and says whether one was there.</summary>
    private bool ReadIndex()
    {
        if (!Skip('['))
        {
            return false;
        }

        _usesIndexes = true;
        int close = Rest.Length > 1 ? Rest.IndexOf(']') : -1;
        ReadOnlySpan<char> digits = Rest[..Math.Max(close, 0)];
        _position += close + 1;
        bool isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (number >= 1 && number <= _arguments.Length)
        {
            _nextArgument = number - 1;
        }
        else
        {
            _hasBadIndex = true;
        }

        return isNumber;
    }

    private int? ReadNumber()
    {
        int? number = null;
        for (; _position < _format.Length && char.IsAsciiDigit(_format[_position]); _position++)
        {
            if (number > MaxNumber)
            {
                // Go gives up on the rest of the format.
                _position = _format.Length;
                return null;
            }

            number = ((number ?? 0) * 10) + (_format[_position] - '0');
        }

        return number;
    }

    /// <summary>The argument that a star stands for, or null after writing a mark.</summary>
    private int? TakeSize(int lowest, string mark)
    {
        Value argument = _nextArgument < _arguments.Length ? _arguments[_nextArgument++] : Value.Null;
        if (argument.TryGetInt(out long size) && size >= lowest && size <= MaxNumber)
        {
            return (int)size;
        }

        _output.Append(mark);
        return null;
    }

    private bool Skip(char expected)
    {
        bool isThere = Rest.StartsWith(expected);
        _position += isThere ? 1 : 0;
        return isThere;
    }
}
