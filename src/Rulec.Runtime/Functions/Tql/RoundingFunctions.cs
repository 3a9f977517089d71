using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that round numbers, times and durations.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RoundingFunctions
{
    private const int MaxDecimalPlaces = 15;

    /// <summary>The Unix epoch fell on a Thursday, and weeks start on Monday.</summary>
    private const long FirstMonday = -3 * Durations.Day;

    [RuleFunction(
        "round",
        Summary = "Gives the nearest integer. Halves go away from zero.",
        Example = "round(-2.5)",
        Result = "-3")]
    public static Value Round(Value x, ErrorSink errors) => ToInteger(x, MidpointRounding.AwayFromZero, errors);

    [RuleFunction(
        "round",
        Summary = "Rounds a time or a duration to the nearest multiple of a unit, or a number to so many decimal "
            + "places. Half a unit rounds up. For a time, whole years, months and weeks follow the calendar, with "
            + "weeks from Monday.",
        Example = "round(2025-03-09T14:38:00, 15min)",
        Result = "2025-03-09T14:45:00Z")]
    public static Value RoundTo(Value x, Value unit, ErrorSink errors) => x.IsNumber
        ? ToPlaces(x, unit, errors)
        : ToUnit(x, unit, MidpointRounding.AwayFromZero, errors);

    [RuleFunction("floor", Summary = "Rounds a number down to an integer.", Example = "floor(-2.5)", Result = "-3")]
    public static Value Floor(Value x, ErrorSink errors) => ToInteger(x, MidpointRounding.ToNegativeInfinity, errors);

    [RuleFunction(
        "floor",
        Summary = "Rounds a time or a duration down to a multiple of a unit, counted as `round` does.",
        Example = "floor(2025-03-09T14:38:00, 1mo)",
        Result = "2025-03-01T00:00:00Z")]
    public static Value FloorTo(Value x, Value unit, ErrorSink errors) =>
        ToUnit(x, unit, MidpointRounding.ToNegativeInfinity, errors);

    [RuleFunction("ceil", Summary = "Rounds a number up to an integer.", Example = "ceil(2.1)", Result = "3")]
    public static Value Ceil(Value x, ErrorSink errors) => ToInteger(x, MidpointRounding.ToPositiveInfinity, errors);

    [RuleFunction(
        "ceil",
        Summary = "Rounds a time or a duration up to a multiple of a unit, counted as `round` does.",
        Example = "ceil(61s, 1min)",
        Result = "2min")]
    public static Value CeilTo(Value x, Value unit, ErrorSink errors) =>
        ToUnit(x, unit, MidpointRounding.ToPositiveInfinity, errors);

    private static Value ToInteger(Value number, MidpointRounding mode, ErrorSink errors) => number.Kind switch
    {
        ValueKind.Double => ConversionFunctions.Truncate(Math.Round(number.AsDouble(), mode), ValueKind.Int, errors),
        ValueKind.Int or ValueKind.UInt => number,
        ValueKind.Time or ValueKind.Duration => errors.Fail("rounding a time or a duration needs a unit, such as 1h"),
        _ => TqlTypes.NullOrFail("a number", number, errors),
    };

    private static Value ToPlaces(Value number, Value places, ErrorSink errors)
    {
        if (!places.IsInteger || places.Bits is < 0 or > MaxDecimalPlaces)
        {
            return places.IsNull ? places : errors.Fail("a number is rounded to 0 to 15 decimal places");
        }

        return number.TryGetDouble(out double real)
            ? Math.Round(real, (int)places.Bits, MidpointRounding.AwayFromZero)
            : number;
    }

    private static Value ToUnit(Value value, Value unit, MidpointRounding mode, ErrorSink errors)
    {
        value = TqlRelations.Interpret(value);
        if (value.Kind is not (ValueKind.Time or ValueKind.Duration))
        {
            return TqlTypes.NullOrFail("a time or a duration", value, errors);
        }

        if (TqlArguments.Duration(unit, errors) is not (> 0 and long length))
        {
            return unit.IsNull ? unit : errors.Fail("the unit must be positive");
        }

        long exact = value.Bits;
        bool isTime = value.Kind == ValueKind.Time;
        (Int128 below, Int128 above) = isTime ? PeriodAround(exact, length) : StepAround(exact, length, origin: 0);
        bool goesUp = mode switch
        {
            MidpointRounding.ToNegativeInfinity => false,
            MidpointRounding.ToPositiveInfinity => exact != below,
            _ => exact - below >= above - exact,
        };
        return TqlArithmetic.Narrow(goesUp ? above : below, value.Kind, errors);
    }

    private static (Int128 Start, Int128 End) PeriodAround(long time, long length)
    {
        if (length % TqlDurations.Month != 0)
        {
            return StepAround(time, length, origin: length % Durations.Week == 0 ? FirstMonday : 0);
        }

        // Years count from the year 0, so that decades are the usual ones. Months count from the Unix epoch.
        CivilTime civil = TimeFunctions.ToCivil(time);
        long month = (civil.Year * CivilCalendar.MonthsPerYear) + civil.Month - 1;
        long origin = length % TqlDurations.Year == 0 ? 0 : DateTime.UnixEpoch.Year * CivilCalendar.MonthsPerYear;
        (Int128 first, Int128 next) = StepAround(month, length / TqlDurations.Month, origin);
        return (StartOfMonth((int)first), StartOfMonth((int)next));
    }

    private static (Int128 Start, Int128 End) StepAround(long position, long length, long origin)
    {
        Int128 past = ((Int128)position - origin) % length;
        Int128 start = position - (past < 0 ? past + length : past);
        return (start, start + length);
    }

    private static Int128 StartOfMonth(int monthsSinceYearZero)
    {
        (int year, int month) = Math.DivRem(monthsSinceYearZero, CivilCalendar.MonthsPerYear);
        return (Int128)CivilCalendar.UnixDay(year, month + 1, day: 1) * Durations.Day;
    }
}
