using System.Globalization;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>One run of <c>flatten</c>.</summary>
internal sealed class RecordFlattener(string separator, ErrorSink errors)
{
    private readonly ValueMap _flat = [];

    // Names repeat their prefixes, and unlike records fill each other's columns, so both can grow quadratically.
    private long _characters;
    private long _items;

    public static ValueMap Flatten(ValueMap record, string separator, ErrorSink errors)
    {
        var flattener = new RecordFlattener(separator, errors);
        foreach ((string name, Value value) in record)
        {
            flattener.AddField(name, value);
        }

        return flattener._flat;
    }

    private static bool IsNested(Value value) => value.TryGetMap(out ValueMap? record) && record.Count > 0;

    private static List<Value> ItemsOrSelf(Value value) => value.TryGetList(out List<Value>? items) ? items : [value];

    private static Value FieldOrNull(Value value, string name) =>
        value.TryGetMap(out ValueMap? record) ? record[name] : Value.Null;

    private void AddField(string name, Value value)
    {
        if (value.TryGetList(out List<Value>? items))
        {
            AddColumn(name, items);
        }
        else if (!IsNested(value))
        {
            Put(name, value);
        }
        else
        {
            foreach ((string key, Value inner) in value.AsMap())
            {
                if (TryJoin(name, separator, key, out string path))
                {
                    AddField(path, inner);
                }
            }
        }
    }

    /// <summary>Adds all the values that lie at one path below a list.</summary>
    private void AddColumn(string name, List<Value> column)
    {
        // A null among lists is a list with no items. A null among scalars stays.
        while (column.Exists(static item => item.Kind == ValueKind.List))
        {
            column = [.. column.Where(item => !item.IsNull).SelectMany(ItemsOrSelf)];
        }

        List<Value> others = column.FindAll(static item => !IsNested(item));
        bool hasScalar = others.Exists(static item => item.Kind is not (ValueKind.Null or ValueKind.Map));
        if (hasScalar || others.Count == column.Count)
        {
            Put(name, others);
        }

        IEnumerable<ValueMap> records = column.Where(IsNested).Select(item => item.AsMap());
        foreach (string key in records.SelectMany(record => record.Select(field => field.Key)).Distinct())
        {
            if (TqlLimits.AllowsItems(_items += column.Count, errors) && TryJoin(name, separator, key, out string path))
            {
                AddColumn(path, column.ConvertAll(item => FieldOrNull(item, key)));
            }
        }
    }

    private void Put(string name, Value value)
    {
        string free = name;
        for (int attempt = 1; _flat.IndexOf(free) >= 0; attempt++)
        {
            if (!TryJoin(name, "_", attempt.ToString(CultureInfo.InvariantCulture), out free))
            {
                return;
            }
        }

        _flat.Append(free, value);
    }

    private bool TryJoin(string prefix, string between, string suffix, out string name)
    {
        bool fits = TqlLimits.AllowsText(_characters += prefix.Length + between.Length + suffix.Length, errors);
        name = fits ? prefix + between + suffix : "";
        return fits;
    }
}
