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

    public Operation Operation => field ??= new Operation(Method);

    /// <summary>The parameters that a rule writes arguments for.</summary>
    public IReadOnlyList<Parameter> Parameters => field ??= [.. WrittenFor(Method)];

    /// <summary>The parameters of a method that are not ambient.</summary>
    public static IEnumerable<ParameterInfo> OperandsOf(MethodInfo method) =>
        method.GetParameters().Where(parameter => Ambient.For(parameter.ParameterType) is null);

    /// <summary>The method that makes a parameter with a <see cref="SpreadAttribute"/>, or null for another.</summary>
    public static Operation? GathererOf(ParameterInfo parameter) =>
        parameter.GetCustomAttribute<SpreadAttribute>() switch
        {
            null => null,
            { Method: { } name } => Operation.Named(parameter.Member.DeclaringType!, name)[0],
            _ => Operation.Named(parameter.ParameterType, "Prepare")[0],
        };

    public override string ToString() => $"{Name}({string.Join(", ", Parameters)})";

    private static IEnumerable<Parameter> WrittenFor(MethodInfo method) => OperandsOf(method).SelectMany(
        parameter => GathererOf(parameter) is { } gatherer ? WrittenFor(gatherer.Method) : [new Parameter(parameter)]);
}
