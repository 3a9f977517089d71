using Rulec.Runtime.Values;

namespace Rulec.Dialects.Tql;

/// <summary>What a parameter takes. One without a kind takes any value, or is a field.</summary>
internal sealed record ParameterType(string Name, ValueKind? Kind = null, ParameterType? Items = null)
{
    public static readonly ParameterType Any = new("any");
    public static readonly ParameterType Field = new("field");

    public static readonly IReadOnlyList<ParameterType> Simple =
    [
        Any,
        Field,
        new("string", ValueKind.String),
        new("int", ValueKind.Int),
        new("int64", ValueKind.Int),
        new("uint", ValueKind.UInt),
        new("uint64", ValueKind.UInt),
        new("float", ValueKind.Double),
        new("double", ValueKind.Double),
        new("bool", ValueKind.Bool),
        new("duration", ValueKind.Duration),
        new("time", ValueKind.Time),
        new("ip", ValueKind.IP),
        new("subnet", ValueKind.Subnet),
        new("blob", ValueKind.Bytes),
        new("secret", ValueKind.Secret),
        new("list", ValueKind.List),
        new("record", ValueKind.Map),
    ];

    /// <summary>A simple type, a list of one such as <c>list&lt;ip&gt;</c>, or null for any other text.</summary>
    public static ParameterType? Find(string name) =>
        Simple.FirstOrDefault(type => type.Name == name)
        ?? Simple.Where(items => items != Field && name == $"list<{items.Name}>")
            .Select(items => new ParameterType(name, ValueKind.List, items))
            .FirstOrDefault();

    /// <summary>Gives a constant this type. Null fits every type, and a whole number fits those that hold it.</summary>
    public bool TryConvert(Value value, out Value converted)
    {
        converted = (Kind, value.Kind) switch
        {
            (ValueKind.UInt, ValueKind.Int) when value.Bits >= 0 => Value.FromUInt((ulong)value.Bits),
            (ValueKind.Int, ValueKind.UInt) when value.Bits >= 0 => value.Bits,
            (ValueKind.Double, ValueKind.Int or ValueKind.UInt) => value.NearestDouble,
            (ValueKind.Secret, ValueKind.String) => SecretValue.Of(value).ToValue(),
            _ => value,
        };
        if (Items is null || value.Kind != ValueKind.List)
        {
            return Kind is null || converted.IsNull || converted.Kind == Kind;
        }

        List<Value> items = [];
        foreach (Value item in value.AsList())
        {
            if (!Items.TryConvert(item, out Value fitting))
            {
                return false;
            }

            items.Add(fitting);
        }

        converted = items;
        return true;
    }
}
