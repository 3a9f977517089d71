using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that pick from, count or combine the items of a list. Most pass over nulls.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AggregateFunctions
{
    [RuleFunction(
        "first",
        Summary = "Gives the first item that is not null.",
        Example = """[null, "a", "b"].first()""",
        Result = "\"a\"")]
    public static Value First(List<Value> xs) => xs.Find(IsPresent);

    [RuleFunction(
        "last",
        Summary = "Gives the last item that is not null.",
        Example = """["a", "b", null].last()""",
        Result = "\"b\"")]
    public static Value Last(List<Value> xs) => xs.FindLast(IsPresent);

    [RuleFunction(
        "collect",
        Summary = "Gives the items that are not null.",
        Example = "[5, null, 5].collect()",
        Result = "[5, 5]")]
    public static List<Value> Collect(List<Value> xs) => xs.FindAll(IsPresent);

    [RuleFunction(
        "count",
        Summary = "Counts the items that are not null.",
        Example = "[5, null, 5].count()",
        Result = "2")]
    public static long Count(List<Value> xs) => xs.Count(IsPresent);

    [RuleFunction(
        "all",
        Summary = "Joins a list of Booleans with `and`. It is null if none is false but one is null.",
        Example = "[true, false].all()",
        Result = "false")]
    public static Value All(List<Value> xs, ErrorSink errors) => Decide(xs, deciding: false, errors);

    [RuleFunction(
        "any",
        Summary = "Joins a list of Booleans with `or`. It is null if none is true but one is null.",
        Example = "[true, false].any()",
        Result = "true")]
    public static Value Any(List<Value> xs, ErrorSink errors) => Decide(xs, deciding: true, errors);

    [RuleFunction(
        "sum",
        Summary = "Adds the numbers or durations of a list. With none it is null.",
        Example = "[40s, null, 50s].sum()",
        Result = "1.5min")]
    public static Value Sum(List<Value> xs, ErrorSink errors)
    {
        Value total = Value.Null;
        foreach (Value item in xs)
        {
            Value term = TqlArithmetic.Plus(TqlRelations.Interpret(item), errors);
            if (!term.IsNull)
            {
                total = total.IsNull ? term : TqlArithmetic.Add(total, term, errors);
            }
        }

        return total;
    }

    [RuleFunction(
        "min",
        Summary = "Gives the least number, time or duration of a list.",
        Example = "[7, null, 3].min()",
        Result = "3")]
    public static Value Min(List<Value> xs, ErrorSink errors) => Extreme(xs, direction: -1, errors);

    [RuleFunction(
        "max",
        Summary = "Gives the greatest number, time or duration of a list.",
        Example = "[7, null, 3].max()",
        Result = "7")]
    public static Value Max(List<Value> xs, ErrorSink errors) => Extreme(xs, direction: 1, errors);

    private static bool IsPresent(Value item) => !item.IsNull;

    private static Value Decide(List<Value> items, bool deciding, ErrorSink errors)
    {
        bool isDecided = false;
        bool hasNull = false;
        foreach (Value item in items)
        {
            hasNull |= item.IsNull;
            isDecided |= !item.IsNull && Expect.Bool(item, errors) == deciding;
        }

        if (isDecided)
        {
            return deciding;
        }

        return hasNull ? Value.Null : !deciding;
    }

    private static int Compare(Value left, Value right, ErrorSink errors) =>
        TqlComparer.TryCompare(left, right) ?? errors.Fail<int>(TqlArguments.MixedItems);

    private static Value Extreme(List<Value> items, int direction, ErrorSink errors)
    {
        Value best = Value.Null;
        foreach (Value written in items)
        {
            Value item = TqlRelations.Interpret(written);
            if (!item.IsNumber && item.Kind is not (ValueKind.Time or ValueKind.Duration))
            {
                TqlTypes.NullOrFail("a number, a time or a duration", item, errors);
            }
            else if (best.IsNull || direction * Compare(item, best, errors) > 0)
            {
                best = item;
            }
        }

        return best;
    }
}
