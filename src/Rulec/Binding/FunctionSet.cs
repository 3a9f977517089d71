using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Rulec.Binding;
using Rulec.Model;

namespace Rulec;

/// <summary>
/// Functions that rules may call: the public static methods with a <see cref="RuleFunctionAttribute"/> in some public
/// types. A set never changes. Keep and reuse one, since rules are cached for each set.
/// </summary>
public sealed class FunctionSet
{
    private const DynamicallyAccessedMemberTypes Methods = DynamicallyAccessedMemberTypes.PublicMethods;

    private readonly Function[] _functions;

    private FunctionSet(Function[] functions) => _functions = functions;

    /// <summary>The set with no functions.</summary>
    public static FunctionSet Empty { get; } = new([]);

    internal IReadOnlyList<Function> All => _functions;

    private ILookup<string, Function> ByName => field ??= _functions.ToLookup(function => function.Name);

    /// <summary>The functions of a type.</summary>
    /// <exception cref="ArgumentException">The type has no function, or one that rules could not call.</exception>
    public static FunctionSet Of([DynamicallyAccessedMembers(Methods)] Type type) => Empty.And(type);

    /// <summary>These functions, and those of another type.</summary>
    /// <exception cref="ArgumentException">The type has no function, or one that rules could not call.</exception>
    public FunctionSet And([DynamicallyAccessedMembers(Methods)] Type type)
    {
        ArgumentNullException.ThrowIfNull(type);
        List<Function> added = [];
        foreach (MethodInfo method in type.GetMethods(BindingFlags.Public | BindingFlags.Static))
        {
            added.AddRange(method.GetCustomAttributes<RuleFunctionAttribute>().Select(found => new Function(found, method)));
        }

        if (type.Assembly != typeof(Value).Assembly && FindProblem(type, added) is { } problem)
        {
            throw new ArgumentException(problem, nameof(type));
        }

        return new FunctionSet([.. _functions, .. added]);
    }

    internal IReadOnlyList<Function> Named(string name) => [.. ByName[name]];

    private static string? FindProblem(Type type, List<Function> functions)
    {
        if (!type.IsVisible || type.ContainsGenericParameters)
        {
            return $"{type} must be public and not generic, so that compiled rules can call it.";
        }

        if (functions.Count == 0)
        {
            return $"{type} has no public static method with a [RuleFunction] attribute.";
        }

        Function? unusable = functions.Find(function => !IsUsable(function));
        return unusable is null
            ? null
            : $"{type}.{unusable.Method.Name} may only take and return bool, long, double, string, byte[], "
                + "List<Value>, ValueMap and Value, or take a type with a static Prepare(string, ErrorSink) method.";
    }

    private static bool IsUsable(Function function) =>
        !function.Method.IsGenericMethod
        && (IsValueLike(function.Method.ReturnType) || function.Method.ReturnType == typeof(void))
        && function.Parameters.All(parameter => IsUsable(Nullable.GetUnderlyingType(parameter.Type) ?? parameter.Type));

    private static bool IsUsable(Type parameter) => IsValueLike(parameter) || ArgumentConversion.PreparerOf(parameter) is not null;

    private static bool IsValueLike(Type type) => type == typeof(Value) || Box.Accepts(type);
}
