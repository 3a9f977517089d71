using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that search a value at every depth.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DeepSearchFunctions
{
    [RuleFunction(
        "contains",
        Summary = "Looks for a scalar at any depth. Unless `exact` is set, a string holds its parts, and a subnet "
            + "its addresses and smaller subnets.",
        Example = """this.contains("denied", ignore_case=true)""",
        Input = """{"log": {"lines": ["Access DENIED"]}}""",
        Result = "true")]
    public static bool Contains(
        ErrorSink errors, Value input, Value target, bool exact = false, bool ignoreCase = false) =>
        target.Kind is ValueKind.List or ValueKind.Map
            ? errors.Fail<bool>("the target must not be a list or a record")
            : Search(input, target, exact, ignoreCase);

    [RuleFunction(
        "contains_null",
        Summary = "Tests that a value is null, or has a null at any depth.",
        Example = "{a: [1, null]}.contains_null()",
        Result = "true")]
    public static bool ContainsNull(Value x) => Search(x, Value.Null, isExact: true, ignoresCase: false);

    private static bool Search(Value input, Value target, bool isExact, bool ignoresCase)
    {
        if (input.Kind is not (ValueKind.List or ValueKind.Map))
        {
            return Holds(input, target, isExact, ignoresCase);
        }

        for (int index = 0; index < TqlLoops.SizeOf(input); index++)
        {
            Value member = input.TryGetMap(out ValueMap? record) ? record.ValueAt(index) : input.AsList()[index];
            if (Search(member, target, isExact, ignoresCase))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Holds(Value scalar, Value target, bool isExact, bool ignoresCase) =>
        (scalar.Reference, target.Reference) switch
        {
            (null, _) or (_, null) => scalar.IsNull && target.IsNull,
            (string text, string sought) when sought.Length > (long)text.Length * FoldedText.MaxGrowth => false,
            (string text, string sought) when isExact => SearchFunctions.AreEqual(text, sought, ignoresCase),
            (string text, string sought) => SearchFunctions.Contains(text, sought, ignoresCase),
            (_, IPValue address) when !isExact && AsSubnet(scalar) is { } subnet => subnet.Contains(address),
            (_, SubnetValue inner) when !isExact && AsSubnet(scalar) is { } subnet => subnet.Contains(inner),
            _ => TqlRelations.Matches(scalar, target),
        };

    private static SubnetValue? AsSubnet(Value value) => TqlRelations.Interpret(value).Reference as SubnetValue;
}
