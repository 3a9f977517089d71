using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The format of <c>parse_time</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlTimeParser
{
    private const int YearsBetweenLeapDays = 4;

    private static readonly LayoutToken AnyFraction = new(LayoutElement.OptionalFraction, ".9");

    private readonly TimeLayout _layout;
    private readonly DateParts _parts;

    private TqlTimeParser(List<LayoutToken> tokens)
    {
        _layout = LenientLayout.LikeC(tokens);
        _parts = tokens.Aggregate(DateParts.None, (parts, token) => parts | PartsOf(token.Element));
    }

    [Flags]
    private enum DateParts
    {
        None = 0,
        Year = 1,
        Month = 2,
        Day = 4,
        Week = 8,
        MonthAndDay = Month | Day,
        Date = Year | MonthAndDay,
    }

    public static TqlTimeParser Prepare(string format, ErrorSink errors)
    {
        if (!TqlLimits.AllowsTimeFormat(format, errors))
        {
            return null!;
        }

        List<LayoutToken> tokens = Strftime.Split(format, AnyFraction, out string? unknown);
        return unknown switch
        {
            null => new TqlTimeParser(tokens),
            "%f" => errors.Fail<TqlTimeParser>("%f is not a time directive; %S reads a fraction too"),
            _ => errors.Fail<TqlTimeParser>($"{unknown} is not a time directive"),
        };
    }

    internal Value Parse(string text, Zone zone, ErrorSink errors) =>
        _parts.HasFlag(DateParts.Week) && !_parts.HasFlag(DateParts.Date)
            ? errors.Fail("a date cannot be made from a week")
            : ToValue(Read(text, zone, DateTime.UnixEpoch.Year), errors);

    /// <summary>Reads a time, and takes the year or the date that it lacks from near another.</summary>
    internal Value ParseNear(string text, long? reference, Zone zone, ErrorSink errors) => (_parts, reference) switch
    {
        _ when _parts.HasFlag(DateParts.Date) => Parse(text, zone, errors),
        (_, null) => errors.Fail("the date is incomplete, and the reference is null"),
        (DateParts.None, long near) => ToValue(OnNearestDay(text, zone, near), errors),
        (DateParts.MonthAndDay, long near) =>
            ToValue(
                InNearestYear(text, zone, near, reach: 1) ?? InNearestYear(text, zone, near, YearsBetweenLeapDays),
                errors),
        _ => errors.Fail("a reference can supply only the year or the whole date"),
    };

    private static DateParts PartsOf(LayoutElement element) => element switch
    {
        LayoutElement.Year or LayoutElement.TwoDigitYear or LayoutElement.Century => DateParts.Year,
        LayoutElement.Month or LayoutElement.ShortMonthName or LayoutElement.MonthName => DateParts.Month,
        LayoutElement.Day => DateParts.Day,
        LayoutElement.DayOfYear => DateParts.MonthAndDay,
        LayoutElement.WeekYear or LayoutElement.TwoDigitWeekYear or LayoutElement.IsoWeek
            or LayoutElement.WeekFromSunday or LayoutElement.WeekFromMonday => DateParts.Week,
        _ => DateParts.None,
    };

    private static Value ToValue(Int128? time, ErrorSink errors) => time is { } exact
        ? TqlArithmetic.Narrow(exact, ValueKind.Time, errors)
        : errors.Fail("the string is not a valid time in that format");

    /// <summary>Nanoseconds since the Unix epoch. An offset in the text comes before the zone.</summary>
    private static Int128 InstantOf(in TimeFields fields, Zone zone, long daysLater = 0)
    {
        Instant written = fields.ToInstant(Zone.Utc);
        long wallClock = written.Seconds + (daysLater * TimeSpan.SecondsPerDay);
        long offset = fields.Offset is null ? zone.EarlierOffsetOf(wallClock) : 0;
        return written.ExactNanoseconds + ((Int128)daysLater * Durations.Day) - (offset * Durations.Second);
    }

    private static Int128 Nearer(Int128? best, Int128 time, long reference) =>
        best is { } other && Int128.Abs(other - reference) <= Int128.Abs(time - reference) ? other : time;

    /// <summary>The time that a text gives, or null for a misfit. A zone's name in it has no effect.</summary>
    private Int128? Read(string text, Zone zone, int defaultYear) =>
        _layout.TryParse(text, out TimeFields fields, defaultYear) ? InstantOf(fields, zone) : null;

    private Int128? OnNearestDay(string text, Zone zone, long reference)
    {
        if (!_layout.TryParse(text, out TimeFields fields, DateTime.UnixEpoch.Year))
        {
            return null;
        }

        long middle = (long)((reference - InstantOf(fields, zone)) / Durations.Day);
        Int128? nearest = null;
        for (long day = middle - 1; day <= middle + 1; day++)
        {
            nearest = Nearer(nearest, InstantOf(fields, zone, day), reference);
        }

        return nearest;
    }

    private Int128? InNearestYear(string text, Zone zone, long reference, int reach)
    {
        int middle = (int)TimeFunctions.ToCivil(reference).Year;
        Int128? nearest = null;
        for (int year = middle - reach; year <= middle + reach; year++)
        {
            nearest = Read(text, zone, year) is { } time ? Nearer(nearest, time, reference) : nearest;
        }

        return nearest;
    }
}
