using System.Reflection;
using System.Text.Json;
using Rulec.Model;

namespace Rulec.Functions;

internal sealed class Parameter(ParameterInfo info)
{
    public ParameterInfo Info { get; } = info;

    /// <summary>The name in snake case, as the dialects with named arguments write it.</summary>
    public string Name => field ??= JsonNamingPolicy.SnakeCaseLower.ConvertName(Info.Name!);

    /// <summary>Whether it takes all the remaining arguments.</summary>
    public bool IsVariadic { get; } = info.ParameterType.IsArray && info.IsDefined(typeof(ParamArrayAttribute));

    /// <summary>Whether its function is part of the runtime, and not a user's.</summary>
    public bool IsBuiltIn => Info.Member.DeclaringType!.Assembly == typeof(Value).Assembly;

    public bool IsRequired => !IsVariadic && !Info.HasDefaultValue;

    /// <summary>The type of one argument.</summary>
    public Type Type => IsVariadic ? Info.ParameterType.GetElementType()! : Info.ParameterType;

    /// <summary>The argument to pass where the rule gives none.</summary>
    public Node Default => Info.DefaultValue is { } literal ? Constant.Of(literal).As(Type) : Constant.Default(Type);

    public override string ToString() => (IsVariadic, IsRequired) switch
    {
        (true, _) => $"{Name}...",
        (_, true) => Name,
        _ => $"[{Name}]",
    };
}
