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

    internal Value Parse(string text, ErrorSink errors) =>
        _parts.HasFlag(DateParts.Week) && !_parts.HasFlag(DateParts.Date)
            ? errors.Fail("a date cannot be made from a week")
            : ToValue(Read(text, DateTime.UnixEpoch.Year), errors);

    /// <summary>Reads a time, and takes the year or the date that it lacks from near another.</summary>
    internal Value ParseNear(string text, long? reference, ErrorSink errors) => (_parts, reference) switch
    {
        _ when _parts.HasFlag(DateParts.Date) => Parse(text, errors),
        (_, null) => errors.Fail("the date is incomplete, and the reference is null"),
        (DateParts.None, long near) => ToValue(OnNearestDay(text, near), errors),
        (DateParts.MonthAndDay, long near) =>
            ToValue(InNearestYear(text, near, reach: 1) ?? InNearestYear(text, near, YearsBetweenLeapDays), errors),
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

    /// <summary>Nanoseconds since the Unix epoch, or null for a misfit. A zone's name has no effect.</summary>
    private Int128? Read(string text, int defaultYear) =>
        _layout.TryParse(text, out TimeFields fields, defaultYear) ? fields.ToInstant(Zone.Utc).ExactNanoseconds : null;

    private Int128? OnNearestDay(string text, long reference)
    {
        if (Read(text, DateTime.UnixEpoch.Year) is not { } onFirstDay)
        {
            return null;
        }

        Int128 ahead = (((onFirstDay - reference) % Durations.Day) + Durations.Day) % Durations.Day;
        return reference + (ahead < Durations.Day / 2 ? ahead : ahead - Durations.Day);
    }

    private Int128? InNearestYear(string text, long reference, int reach)
    {
        int middle = (int)TimeFunctions.ToCivil(reference).Year;
        Int128? nearest = null;
        for (int year = middle - reach; year <= middle + reach; year++)
        {
            if (Read(text, year) is { } time
                && (nearest is not { } best || Int128.Abs(time - reference) < Int128.Abs(best - reference)))
            {
                nearest = time;
            }
        }

        return nearest;
    }
}
