using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Describes the type of a value.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TypeFunctions
{
    [RuleFunction(
        "type_of",
        Summary = "Describes a type as a record of `name`, `kind`, `attributes` and `state`. The state of a list "
            + "has the `type` of its items, and that of a record has its `fields`. A string from JSON has the type "
            + "that it spells, such as `time` or `ip`.",
        Example = "type_of(1.5).kind",
        Result = "\"double\"")]
    public static ValueMap TypeOf(Value x, ErrorSink errors)
    {
        long described = 0;
        return Describe([x], ref described, errors);
    }

    /// <summary>Names a type that <see cref="TypeOf"/> has just made, as that of an event is named.</summary>
    public static Value WithName(Value type, Value name)
    {
        if (type.TryGetMap(out ValueMap? description))
        {
            description["name"] = name;
        }

        return type;
    }

    /// <summary>The type that some values share. The first that is not null decides its kind.</summary>
    private static ValueMap Describe(List<Value> values, ref long described, ErrorSink errors)
    {
        ValueKind kind = KindOf(values);
        IEnumerable<Value> alike = values.Where(value => value.Kind == kind);
        Value state = kind switch
        {
            _ when !TqlLimits.AllowsRecords(++described, errors) => Value.Null,
            ValueKind.List => new ValueMap { ["type"] = Describe(ItemsOf(alike), ref described, errors) },
            ValueKind.Map => new ValueMap { ["fields"] = DescribeFields(alike, ref described, errors) },
            _ => Value.Null,
        };
        return new ValueMap
        {
            ["name"] = Value.Null,
            ["kind"] = TqlTypes.NameOf(kind),
            ["attributes"] = new List<Value>(),
            ["state"] = state,
        };
    }

    /// <summary>Strings from JSON have the type that they spell, as Tenzir's reader gives it, if they agree.</summary>
    private static ValueKind KindOf(List<Value> values)
    {
        ValueKind kind = values.Find(static value => !value.IsNull).Kind;
        if (kind != ValueKind.String)
        {
            return kind;
        }

        IEnumerable<ValueKind> spelled = values
            .Where(static value => value.Kind == ValueKind.String)
            .Select(static text => text.IsJsonString ? TqlRelations.Interpret(text).Kind : ValueKind.String);
        return spelled.Distinct().ToArray() is [ValueKind only] ? only : kind;
    }

    private static List<Value> ItemsOf(IEnumerable<Value> lists) => [.. lists.SelectMany(list => list.AsList())];

    private static List<Value> DescribeFields(IEnumerable<Value> records, ref long described, ErrorSink errors)
    {
        IEnumerable<KeyValuePair<string, Value>> all = records.SelectMany(record => record.AsMap());
        List<Value> fields = [];
        foreach (IGrouping<string, Value> column in all.GroupBy(field => field.Key, field => field.Value))
        {
            if (!errors.HasFailed)
            {
                ValueMap type = Describe([.. column], ref described, errors);
                fields.Add(new ValueMap { ["name"] = column.Key, ["type"] = type });
            }
        }

        return fields;
    }
}
