using System.Globalization;
using System.Text;
using static Rulec.Runtime.Time.CivilCalendar;

namespace Rulec.Runtime.Time;

/// <summary>Writes a time by a layout, as Go's <c>Time.Format</c> does.</summary>
internal readonly struct TimeWriter
{
    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    private readonly StringBuilder _text = new();
    private readonly ZonedInstant _time;
    private readonly int _offset;
    private readonly CivilTime _civil;

    private TimeWriter(ZonedInstant time)
    {
        _time = time;
        _offset = time.Offset;
        _civil = new CivilTime(time.Instant.Seconds, _offset);
    }

    public static string Format(ZonedInstant time, TimeLayout layout)
    {
        var writer = new TimeWriter(time);
        for (int index = 0; index < layout.Tokens.Count; index++)
        {
            writer.Append(layout.Tokens[index]);
        }

        return writer._text.ToString();
    }

    private StringBuilder Append(LayoutToken token) => token.Element switch
    {
        LayoutElement.Year => _text.Append(CultureInfo.InvariantCulture, $"{_civil.Year:D4}"),
        LayoutElement.TwoDigitYear => AppendNumber((int)(Math.Max(_civil.Year, 0) % YearsPerCentury), token),
        LayoutElement.Month => AppendNumber(_civil.Month, token),
        LayoutElement.ShortMonthName => _text.Append(English.GetAbbreviatedMonthName(_civil.Month)),
        LayoutElement.MonthName => _text.Append(English.GetMonthName(_civil.Month)),
        LayoutElement.Day => AppendNumber(_civil.Day, token),
        LayoutElement.DayOfYear => AppendNumber(_civil.DayOfYear, token),
        LayoutElement.ShortWeekdayName => _text.Append(English.GetAbbreviatedDayName(_civil.Weekday)),
        LayoutElement.WeekdayName => _text.Append(English.GetDayName(_civil.Weekday)),
        LayoutElement.Hour => AppendNumber(_civil.Hour, token),
        LayoutElement.Hour12 => AppendNumber(_civil.Hour12, token),
        LayoutElement.Minute => AppendNumber(_civil.Minute, token),
        LayoutElement.Second or LayoutElement.WholeSecond => AppendNumber(_civil.Second, token),
        LayoutElement.Fraction or LayoutElement.OptionalFraction => AppendFraction(token),
        LayoutElement.Meridiem when _civil.IsMorning => _text.Append(token.Text == "PM" ? "AM" : "am"),
        LayoutElement.ZoneName =>
            _time.Zone.NameAt(_time.Instant.Seconds) is { } name ? _text.Append(name) : AppendOffset("-0700"),
        LayoutElement.Offset => AppendOffset(token.Text),
        LayoutElement.Century => AppendNumber((int)(_civil.Year / YearsPerCentury), token),
        LayoutElement.WeekYear => AppendNumber((int)_civil.WeekYear, token),
        LayoutElement.TwoDigitWeekYear => AppendNumber((int)(_civil.WeekYear % YearsPerCentury), token),
        LayoutElement.IsoWeek => AppendNumber(_civil.IsoWeek, token),
        LayoutElement.WeekFromSunday => AppendNumber(_civil.WeekFrom(DayOfWeek.Sunday), token),
        LayoutElement.WeekFromMonday => AppendNumber(_civil.WeekFrom(DayOfWeek.Monday), token),
        LayoutElement.IsoWeekday => AppendNumber(_civil.DaysSince(DayOfWeek.Monday) + 1, token),
        LayoutElement.Weekday => AppendNumber(_civil.DaysSince(DayOfWeek.Sunday), token),
        _ => _text.Append(token.Text),
    };

    /// <summary>Writes a number at least as wide as its sample.</summary>
    private StringBuilder AppendNumber(int number, LayoutToken token)
    {
        string digits = number.ToString(CultureInfo.InvariantCulture);
        return _text.Append(digits.PadLeft(token.Text.Length, token.IsSpacePadded ? ' ' : '0'));
    }

    private StringBuilder AppendFraction(LayoutToken token)
    {
        Span<char> buffer = stackalloc char[Instant.NanosecondDigits];
        _time.Instant.Nanoseconds.TryFormat(buffer, out _, "D9", CultureInfo.InvariantCulture);
        ReadOnlySpan<char> digits = buffer[..Math.Min(token.Text.Length - 1, Instant.NanosecondDigits)];
        digits = token.Element == LayoutElement.OptionalFraction ? digits.TrimEnd('0') : digits;
        return digits.IsEmpty ? _text : _text.Append(token.Text[0]).Append(digits);
    }

    private StringBuilder AppendOffset(string sample)
    {
        if (_offset == 0 && sample[0] == 'Z')
        {
            return _text.Append('Z');
        }

        _text.Append(_offset < 0 ? '-' : '+');
        long rest = Math.Abs(_offset);
        long unit = TimeSpan.SecondsPerHour;
        for (int position = 1; position < sample.Length; position += 2)
        {
            if (sample[position] == ':')
            {
                _text.Append(sample[position++]);
            }

            (long count, rest) = Math.DivRem(rest, unit);
            _text.Append(CultureInfo.InvariantCulture, $"{count:D2}");
            unit /= TimeSpan.SecondsPerMinute;
        }

        return _text;
    }
}
