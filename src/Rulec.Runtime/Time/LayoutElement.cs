namespace Rulec.Runtime.Time;

/// <summary>The parts of a time that a layout can show.</summary>
internal enum LayoutElement
{
    Literal,
    Year,
    TwoDigitYear,
    Month,
    ShortMonthName,
    MonthName,
    Day,
    DayOfYear,
    ShortWeekdayName,
    WeekdayName,
    Hour,
    Hour12,
    Minute,
    Second,

    /// <summary><c>.000</c>: exactly so many digits.</summary>
    Fraction,

    /// <summary><c>.999</c>: any number of digits, or nothing.</summary>
    OptionalFraction,

    /// <summary><c>PM</c> or <c>pm</c>.</summary>
    Meridiem,
    ZoneName,

    /// <summary><c>-07:00</c> and its like. With a <c>Z</c> for the sign, that letter stands for UTC.</summary>
    Offset,

    // No Go layout has the elements from here on. Strftime adds these. Reading checks a week's parts, and drops them.
    Century,
    WeekYear,
    TwoDigitWeekYear,
    IsoWeek,
    WeekFromSunday,
    WeekFromMonday,
    IsoWeekday,
    Weekday,

    /// <summary>Seconds that take no fraction with them, and may be a leap second.</summary>
    WholeSecond,

    // LenientLayout adds these, for reading only.
    WhiteSpace,
    AnyOffset,
    LocalMonthName,
    LocalWeekdayName,
    LocalMeridiem,
}
