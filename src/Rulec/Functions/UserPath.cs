using System.Reflection;
using Rulec.Model;

namespace Rulec.Functions;

/// <summary>The methods that have a <see cref="RulePathAttribute"/> of one name.</summary>
internal sealed record UserPath(Operation Getter, Operation? Setter)
{
    /// <summary>Pairs the methods of a path, or gives null if they are not one getter and at most one setter.</summary>
    public static UserPath? Of(IEnumerable<MethodInfo> methods)
    {
        Operation[] operations =
            [.. methods.Select(method => new Operation(method)).OrderBy(operation => operation.OperandTypes.Length)];
        return operations switch
        {
            [var getter] when IsGetter(getter) => new UserPath(getter, Setter: null),
            [var getter, var setter] when IsGetter(getter) && IsSetter(setter) => new UserPath(getter, setter),
            _ => null,
        };
    }

    private static bool IsGetter(Operation operation) =>
        operation is { Method.IsGenericMethod: false, OperandTypes: [] }
            && FunctionSet.IsValueLike(operation.ReturnType);

    private static bool IsSetter(Operation operation) =>
        operation is { Method.IsGenericMethod: false, OperandTypes: [Type type] }
        && FunctionSet.IsValueLike(type)
        && operation.ReturnType == typeof(void);
}
