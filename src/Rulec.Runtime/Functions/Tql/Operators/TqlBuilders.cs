using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The steps that build lists, records and format strings.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class TqlBuilders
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
    public static Value Interpolate(Value[] parts, ErrorSink errors)
    {
        Value joined = Join(parts, errors.Limits.TextLength);
        return TqlLimits.AllowsText(joined.IsNull ? long.MaxValue : 0, errors) ? joined : Value.Null;
    }

    /// <summary>The parts together, or null if that would be too long.</summary>
    private static Value Join(Value[] parts, int maxLength)
    {
        if (Array.Exists(parts, static part => part.Kind == ValueKind.Secret))
        {
            var secret = SecretValue.Join(Array.ConvertAll(parts, TextOrSecret));
            return secret.Size <= maxLength ? secret.ToValue() : Value.Null;
        }

        var text = new StringBuilder();
        foreach (Value part in parts)
        {
            long known = (long)text.Length + ((part.Reference as string)?.Length ?? 0);
            if (known > maxLength || text.AppendTqlText(part).Length > maxLength)
            {
                return Value.Null;
            }
        }

        return text.ToString();
    }

    private static Value TextOrSecret(Value part) => part.Kind == ValueKind.Secret ? part : TqlText.ToText(part);
}
