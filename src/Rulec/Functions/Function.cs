using System.Reflection;
using Rulec.Model;
using Rulec.Runtime.Functions;

namespace Rulec.Functions;

/// <summary>One overload of a function, as a rule's author sees it.</summary>
internal sealed class Function(RuleFunctionAttribute description, MethodInfo method)
{
    public string Name => Description.Name;

    public RuleFunctionAttribute Description { get; } = description;

    public MethodInfo Method { get; } = method;

    /// <summary>The object or delegate to call the method on, or null if it is static.</summary>
    public object? Target { get; init; }

    /// <summary>The method's parameters. Those of a delegate are its lambda's, which have names and defaults.</summary>
    public ParameterInfo[] Signature { get => field ??= Method.GetParameters(); init; }

    /// <summary>The one OTTL context that has it, or null if all do.</summary>
    public OnlyInAttribute? Home => Homes.FirstOrDefault();

    public Operation Operation => field ??= new Operation(Method);

    /// <summary>The parameters that a rule writes arguments for.</summary>
    public IReadOnlyList<Parameter> Parameters => field ??= [.. WrittenFor(Signature)];

    private OnlyInAttribute[] Homes => field ??= [.. Method.GetCustomAttributes<OnlyInAttribute>()];

    /// <summary>The parameters that are not ambient.</summary>
    public static IEnumerable<ParameterInfo> OperandsOf(ParameterInfo[] signature) =>
        signature.Where(parameter => Ambient.For(parameter.ParameterType) is null);

    /// <summary>The method that makes a parameter with a <see cref="SpreadAttribute"/>, or null for another.</summary>
    public static Operation? GathererOf(ParameterInfo parameter) =>
        parameter.GetCustomAttribute<SpreadAttribute>() switch
        {
            null => null,
            { Method: { } name } => Operation.Named(parameter.Member.DeclaringType!, name)[0],
            _ => Operation.Named(parameter.ParameterType, "Prepare")[0],
        };

    public override string ToString() => $"{Name}({string.Join(", ", Parameters)})";

    private static IEnumerable<Parameter> WrittenFor(ParameterInfo[] signature) =>
        OperandsOf(signature).SelectMany(parameter => GathererOf(parameter) is { } gatherer
            ? WrittenFor(gatherer.Method.GetParameters())
            : [new Parameter(parameter)]);
}
