using System.Globalization;
using static Rulec.Runtime.Time.CivilCalendar;

namespace Rulec.Runtime.Time;

/// <summary>A Go time layout, such as <c>2006-01-02 15:04:05</c>, split once. Any thread may use it.</summary>
internal sealed class TimeLayout(LayoutToken[] tokens)
{
    private const int Absent = -1;
    private const int ShortName = 3;

    // A two-digit year from here on is in the twentieth century.
    private const int CenturyPivot = 69;

    // The framework lists a thirteenth month, without a name.
    private static readonly string[] MonthNames = DateTimeFormatInfo.InvariantInfo.MonthNames[..MonthsPerYear];
    private static readonly string[] WeekdayNames = DateTimeFormatInfo.InvariantInfo.DayNames;

    private readonly LayoutToken[] _tokens = tokens;

    public TimeLayout(string layout)
        : this(LayoutToken.Split(layout))
    {
    }

    public IReadOnlyList<LayoutToken> Tokens => _tokens;

    /// <summary>Reads the whole of a text, as Go's <c>time.Parse</c> does.</summary>
    public bool TryParse(ReadOnlySpan<char> text, out TimeFields time, int defaultYear = 0)
    {
        time = new TimeFields { Year = defaultYear, Month = Absent, Day = Absent };
        var scanner = new TimeScanner(text);
        int dayOfYear = Absent;
        int century = Absent;
        bool? isAfternoon = null;
        for (int index = 0; index < _tokens.Length && !scanner.HasFailed; index++)
        {
            LayoutToken token = _tokens[index];
            switch (token.Element)
            {
                case LayoutElement.Literal: scanner.Literal(token.Text); break;
                case LayoutElement.Year: time.Year = scanner.Digits(4); break;
                case LayoutElement.TwoDigitYear: time.Year = AddCentury(scanner.Digits(2)); break;
                case LayoutElement.Month: time.Month = scanner.Number(token, width: 2, max: 12); break;
                case LayoutElement.ShortMonthName: time.Month = 1 + scanner.Name(MonthNames, ShortName); break;
                case LayoutElement.MonthName: time.Month = 1 + scanner.Name(MonthNames); break;
                case LayoutElement.Day: time.Day = scanner.Number(token, width: 2, max: 31); break;
                case LayoutElement.DayOfYear: dayOfYear = scanner.Number(token, width: 3, max: 366); break;
                case LayoutElement.ShortWeekdayName: scanner.Name(WeekdayNames, ShortName); break;
                case LayoutElement.WeekdayName: scanner.Name(WeekdayNames); break;
                case LayoutElement.Hour: time.Hour = scanner.Number(token, width: 2, max: 23); break;
                case LayoutElement.Hour12: time.Hour = scanner.Number(token, width: 2, max: HoursPerHalfDay); break;
                case LayoutElement.Minute: time.Minute = scanner.Number(token, width: 2, max: 59); break;
                case LayoutElement.Second:
                    time.Second = scanner.Number(token, width: 2, max: 59);
                    if (scanner.IsAtFraction && !FractionFollows(index))
                    {
                        time.Nanosecond = scanner.Fraction();
                    }

                    break;
                case LayoutElement.Fraction: time.Nanosecond = scanner.Fraction(token.Text.Length - 1); break;
                case LayoutElement.OptionalFraction when scanner.IsAtFraction:
                    time.Nanosecond = scanner.Fraction();
                    break;
                case LayoutElement.Meridiem: isAfternoon = scanner.IsAfternoon(token.Text); break;
                case LayoutElement.ZoneName: time.ZoneName = scanner.ZoneName(); break;
                case LayoutElement.Offset: time.Offset = scanner.Offset(token.Text); break;
                case LayoutElement.Century: century = scanner.Number(token, width: 2, max: 99); break;
                case LayoutElement.WeekYear: scanner.Digits(4); break;
                case LayoutElement.TwoDigitWeekYear: scanner.Digits(2); break;
                case LayoutElement.IsoWeek or LayoutElement.WeekFromSunday or LayoutElement.WeekFromMonday:
                    scanner.Number(token, width: 2, max: 53);
                    break;
                case LayoutElement.IsoWeekday: scanner.Number(token, width: 1, max: 7); break;
                case LayoutElement.Weekday: scanner.Number(token, width: 1, max: 6); break;
                case LayoutElement.WholeSecond: time.Second = scanner.Number(token, width: 2, max: 60); break;
                case LayoutElement.WhiteSpace: scanner.WhiteSpace(); break;
                case LayoutElement.AnyOffset: time.Offset = scanner.AnyOffset(); break;
                case LayoutElement.LocalMonthName:
                    // The full names may be followed by the short ones.
                    time.Month = 1 + (scanner.LongestName(token.Names) % MonthNames.Length);
                    break;
                case LayoutElement.LocalWeekdayName: scanner.LongestName(token.Names); break;
                case LayoutElement.LocalMeridiem: isAfternoon = scanner.LongestName(token.Names) % 2 == 1; break;
            }
        }

        time.Year = century == Absent ? time.Year : InCentury(century, time.Year);
        time.Offset = time.ZoneName is "UTC" ? 0 : time.Offset;
        time.Hour = (isAfternoon, time.Hour) switch
        {
            (true, < HoursPerHalfDay) => time.Hour + HoursPerHalfDay,
            (false, HoursPerHalfDay) => 0,
            _ => time.Hour,
        };
        return scanner.IsComplete
            && (dayOfYear == Absent || TryApplyDayOfYear(ref time, dayOfYear))
            && TryCompleteDate(ref time);
    }

    private static int AddCentury(int year) => year + (year >= CenturyPivot ? 1900 : 2000);

    /// <summary>A month or day that was also written must agree.</summary>
    private static bool TryApplyDayOfYear(ref TimeFields time, int dayOfYear)
    {
        int month = 1;
        while (month < MonthsPerYear && DaysBefore(time.Year, month + 1) < dayOfYear)
        {
            month++;
        }

        int day = dayOfYear - DaysBefore(time.Year, month);
        bool agrees = (time.Month == Absent || time.Month == month) && (time.Day == Absent || time.Day == day);
        (time.Month, time.Day) = (month, day);
        return agrees;
    }

    private static bool TryCompleteDate(ref TimeFields time)
    {
        time.Month = time.Month == Absent ? 1 : time.Month;
        time.Day = time.Day == Absent ? 1 : time.Day;
        return time.Month >= 1 && time.Day >= 1 && time.Day <= DaysIn(time.Year, time.Month);
    }

    private int InCentury(int century, int year)
    {
        bool hasYear = _tokens.Any(token => token.Element is LayoutElement.TwoDigitYear or LayoutElement.Year);
        return (century * YearsPerCentury) + (hasYear ? year % YearsPerCentury : 0);
    }

    /// <summary>
    /// Whether the next element is a fraction. If it is not, the seconds take any fraction themselves.
    /// </summary>
    private bool FractionFollows(int index)
    {
        foreach (LayoutToken token in _tokens.AsSpan(index + 1))
        {
            if (token.Element != LayoutElement.Literal)
            {
                return token.Element is LayoutElement.Fraction or LayoutElement.OptionalFraction;
            }
        }

        return false;
    }
}
