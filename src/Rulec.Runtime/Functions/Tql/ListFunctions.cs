using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that make one list of others.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ListFunctions
{
    [RuleFunction(
        "append",
        Summary = "Adds an item at the end of a list. A null list is empty.",
        Example = """["a"].append("b")""",
        Result = """["a", "b"]""")]
    public static List<Value> Append(Value xs, Value x, ErrorSink errors) =>
        TqlShapes.Unify([.. ItemsOf(xs, errors), x]);

    [RuleFunction(
        "prepend",
        Summary = "Adds an item at the start of a list. A null list is empty.",
        Example = """["a"].prepend("b")""",
        Result = """["b", "a"]""")]
    public static List<Value> Prepend(Value xs, Value x, ErrorSink errors) =>
        TqlShapes.Unify([x, .. ItemsOf(xs, errors)]);

    [RuleFunction(
        "concatenate",
        Summary = "Gives the items of one list, then those of another. A null list is empty.",
        Example = "concatenate([22], [80, 443])",
        Result = "[22, 80, 443]")]
    public static List<Value> Concatenate(Value xs, Value ys, ErrorSink errors) =>
        TqlShapes.Unify([.. ItemsOf(xs, errors), .. ItemsOf(ys, errors)]);

    [RuleFunction(
        "add",
        Summary = "Appends an item unless the list has it. An item of another type than the list's counts as null.",
        Example = "[22, 80].add(80)",
        Result = "[22, 80]")]
    public static List<Value> Add(Value xs, Value x, ErrorSink errors)
    {
        List<Value> items = ItemsOf(xs, errors);
        Value sample = AggregateFunctions.First(items);
        bool fits = sample.IsNull
            || AreAlike(sample, x)
            || AreAlike(TqlRelations.Interpret(sample), TqlRelations.Interpret(x));
        Value item = fits ? x : Value.Null;
        return items.Exists(present => TqlRelations.Matches(present, item)) ? items : Append(items, item, errors);
    }

    [RuleFunction(
        "remove",
        Summary = "Gives a list without the items that equal a value.",
        Example = "[0, 5, 0].remove(0)",
        Result = "[5]")]
    public static List<Value> Remove(List<Value> xs, Value x) => xs.FindAll(item => !TqlRelations.Matches(item, x));

    [RuleFunction(
        "zip",
        Summary = "Pairs the items of two lists. Null fills a shorter or null list, with a warning.",
        Example = """zip(["a", "b"], [1, 2])""",
        Result = """[{left: "a", right: 1}, {left: "b", right: 2}]""")]
    [PartialResult]
    public static List<Value>? Zip(Value xs, Value ys, ErrorSink errors)
    {
        (List<Value> left, List<Value> right) = (ItemsOf(xs, errors), ItemsOf(ys, errors));
        int count = Math.Max(left.Count, right.Count);
        if ((xs.IsNull && ys.IsNull) || errors.HasFailed || !TqlLimits.AllowsRecords(count, errors))
        {
            return null;
        }

        if (left.Count != right.Count || xs.IsNull || ys.IsNull)
        {
            errors.Fail(xs.IsNull || ys.IsNull ? "one of the lists is null" : "the lists have different lengths");
        }

        List<Value> pairs = new(count);
        for (int index = 0; index < count; index++)
        {
            pairs.Add(new ValueMap(capacity: 2)
            {
                ["left"] = left.ElementAtOrDefault(index),
                ["right"] = right.ElementAtOrDefault(index),
            });
        }

        return pairs;
    }

    [RuleFunction(
        "deltas",
        Summary = "Gives the difference between each number, time or duration of a list and the one before.",
        Example = "[10, 25, 20].deltas()",
        Result = "[15, -5]")]
    public static List<Value> Deltas(List<Value> xs, ErrorSink errors)
    {
        List<Value> differences = new(xs.Count);
        for (int index = 1; index < xs.Count; index++)
        {
            differences.Add(TqlArithmetic.Subtract(xs[index], xs[index - 1], errors));
        }

        return differences;
    }

    private static List<Value> ItemsOf(Value list, ErrorSink errors) =>
        list.IsNull ? [] : Expect.List(list, errors) ?? [];

    private static bool AreAlike(Value left, Value right) =>
        left.Kind == right.Kind || (left.IsNumber && right.IsNumber);
}
