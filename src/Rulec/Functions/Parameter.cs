using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.Functions;

internal sealed class Parameter(ParameterInfo info)
{
    public ParameterInfo Info { get; } = info;

    /// <summary>The name in snake case, as the dialects with named arguments write it.</summary>
    public string Name => field ??= JsonNamingPolicy.SnakeCaseLower.ConvertName(Info.Name!);

    /// <summary>Whether it takes all the remaining arguments.</summary>
    public bool IsVariadic { get; } = info.ParameterType.IsArray && info.IsDefined(typeof(ParamArrayAttribute));

    /// <summary>Whether its function is part of the runtime, and not a user's.</summary>
    public bool IsBuiltIn => Info.Member.DeclaringType?.Assembly == typeof(Value).Assembly;

    public bool IsRequired => !IsVariadic && !Info.HasDefaultValue;

    /// <summary>The type of one argument.</summary>
    public Type Type => IsVariadic ? Info.ParameterType.GetElementType()! : Info.ParameterType;

    /// <summary>The argument to pass where the rule gives none.</summary>
    public Node Default => Info.DefaultValue switch
    {
        null => Constant.Default(Type),
        decimal number => DecimalOf(number.ToString(CultureInfo.InvariantCulture)).As(Type),
        var literal => Constant.Of(literal).As(Type),
    };

    public override string ToString() => (IsVariadic, IsRequired) switch
    {
        (true, _) => $"{Name}...",
        (_, true) => Name,
        _ => $"[{Name}]",
    };

    private static Prepared DecimalOf(string digits) =>
        Prepared.Once(Call.To(typeof(ObjectWrites), nameof(ObjectWrites.ParseDecimal), Constant.Of(digits)));
}
