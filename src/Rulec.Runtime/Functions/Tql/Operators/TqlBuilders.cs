using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The steps that build lists, records and format strings.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlBuilders
{
    public static List<Value> NewList(int capacity) => new(capacity);

    public static void Add(List<Value> list, Value item) => list.Add(item);

    public static void Spread(List<Value> list, Value items, ErrorSink errors)
    {
        if (items.TryGetList(out List<Value>? more))
        {
            list.AddRange(more);
        }
        else
        {
            TqlTypes.NullOrFail("a list", items, errors);
        }
    }

    public static List<Value> Finish(List<Value> list) => TqlShapes.Unify(list);

    public static ValueMap NewRecord(int capacity) => new(capacity);

    /// <summary>Adds a field that is known to be absent.</summary>
    public static void Add(ValueMap record, string name, Value value) => record.Append(name, value);

    public static void Spread(ValueMap record, Value fields, ErrorSink errors)
    {
        if (fields.TryGetMap(out ValueMap? more))
        {
            record.SetAll(more);
        }
        else
        {
            TqlTypes.NullOrFail("a record", fields, errors);
        }
    }

    /// <summary>Joins the parts of a format string. If one is a secret, so is the result.</summary>
    public static Value Format(Value[] parts)
    {
        if (Array.Exists(parts, static part => part.Kind == ValueKind.Secret))
        {
            return SecretValue.Join(Array.ConvertAll(parts, TextOrSecret)).ToValue();
        }

        var text = new StringBuilder();
        foreach (Value part in parts)
        {
            text.AppendTqlText(part);
        }

        return text.ToString();
    }

    private static Value TextOrSecret(Value part) => part.Kind == ValueKind.Secret ? part : TqlText.ToText(part);
}
