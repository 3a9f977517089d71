using Rulec.Runtime.Functions.Tql.Operators;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>One run of <c>unflatten</c>.</summary>
internal sealed class RecordNester(string separator, ErrorSink errors)
{
    private readonly int _maxDepth = errors.Limits.UsableDepth;
    private long _records;

    /// <summary>A copy of a value in which no name needs cutting.</summary>
    public Value Nest(Value value, int depth)
    {
        if (value.Kind is not (ValueKind.List or ValueKind.Map) || errors.HasFailed)
        {
            return value;
        }

        if (depth >= _maxDepth)
        {
            return errors.Fail("the result would be nested too deeply");
        }

        if (value.TryGetList(out List<Value>? items))
        {
            return items.ConvertAll(item => Nest(item, depth + 1));
        }

        ValueMap groups = GroupByFirstPart(value.AsMap());
        for (int index = 0; index < groups.Count; index++)
        {
            groups.ValueAt(index) = Nest(groups.ValueAt(index), depth + 1);
        }

        return groups;
    }

    private ValueMap GroupByFirstPart(ValueMap record)
    {
        var groups = new ValueMap();
        foreach ((string name, Value value) in record)
        {
            int cut = name.IndexOf(separator, StringComparison.Ordinal);
            string first = cut < 0 ? name : name[..cut];
            if (record.TryGetValue(first, out Value namesake) && namesake.Kind != ValueKind.Map)
            {
                groups[name] = value;
            }
            else if (cut >= 0)
            {
                GroupNamed(first, groups)[name[(cut + separator.Length)..]] = value;
            }
            else
            {
                TqlBuilders.Spread(GroupNamed(name, groups), value, errors);
            }
        }

        return groups;
    }

    private ValueMap GroupNamed(string name, ValueMap groups)
    {
        if (!groups[name].TryGetMap(out ValueMap? group))
        {
            TqlLimits.AllowsRecords(++_records, errors);
            groups[name] = group = [];
        }

        return group;
    }
}
