using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Rulec.Functions;
using Rulec.Model;

namespace Rulec;

/// <summary>
/// Functions that rules may call: the public static methods with a <see cref="RuleFunctionAttribute"/> in some public
/// types, with the OTTL paths and enums of those types; such methods of some objects; and delegates. A set never
/// changes. Keep and reuse one, since rules are cached for each set.
/// </summary>
public sealed class FunctionSet
{
    private const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicMethods | DynamicallyAccessedMemberTypes.PublicFields;

    private const BindingFlags PublicStatic = BindingFlags.Public | BindingFlags.Static;

    private readonly Func<Function[]> _findFunctions;

    private FunctionSet(Func<Function[]> findFunctions) => _findFunctions = findFunctions;

    /// <summary>The set with no functions.</summary>
    public static FunctionSet Empty { get; } = new(() => []);

    internal IReadOnlyList<Function> All => field ??= _findFunctions();

    internal IReadOnlyDictionary<string, UserPath> Paths { get; private init; } = new Dictionary<string, UserPath>();

    internal IReadOnlyDictionary<string, long> Enums { get; private init; } = new Dictionary<string, long>();

    private ILookup<string, Function> ByName => field ??= All.ToLookup(function => function.Name);

    /// <summary>The functions of a type.</summary>
    /// <exception cref="ArgumentException">The type has no function, or one that rules could not call.</exception>
    public static FunctionSet Of([DynamicallyAccessedMembers(Members)] Type type) => Empty.And(type);

    /// <summary>These functions, and those of another type.</summary>
    /// <exception cref="ArgumentException">The type has no function, or one that rules could not call.</exception>
    public FunctionSet And([DynamicallyAccessedMembers(Members)] Type type)
    {
        ArgumentNullException.ThrowIfNull(type);

        // The runtime's own types need no checks, so reflection can wait for a rule that calls something.
        return type.Assembly == typeof(Value).Assembly
            ? new FunctionSet(() => [.. All, .. FunctionsOf(type)]) { Paths = Paths, Enums = Enums }
            : AndUsers(type, FunctionsOf(type));
    }

    /// <summary>The function that a delegate is. Rules call it from many threads at once.</summary>
    /// <exception cref="ArgumentException">Rules could not call it.</exception>
    public static FunctionSet Of(string name, Delegate function) => Empty.And(name, function);

    /// <summary>These functions, and a delegate. Rules call it from many threads at once.</summary>
    /// <exception cref="ArgumentException">Rules could not call it.</exception>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A delegate's Invoke is never trimmed.")]
    public FunctionSet And(string name, Delegate function)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(function);
        MethodInfo invoke = function.GetType().GetMethod(nameof(Action.Invoke))!;
        ParameterInfo[] declared = function.Method.GetParameters();
        bool isSameSignature = declared.Select(parameter => parameter.ParameterType)
            .SequenceEqual(invoke.GetParameters().Select(parameter => parameter.ParameterType));
        var added = new Function(new RuleFunctionAttribute(name), invoke)
        {
            Target = function,
            Signature = isSameSignature && declared.All(parameter => parameter.Name is not null)
                ? declared
                : invoke.GetParameters(),
        };
        return With([added], nameof(function));
    }

    /// <summary>
    /// The functions of an object, such as a service: its public methods with a <see cref="RuleFunctionAttribute"/>.
    /// Rules call them from many threads at once.
    /// </summary>
    /// <exception cref="ArgumentException">The object has no function, or one that rules could not call.</exception>
    public static FunctionSet Of<[DynamicallyAccessedMembers(Members)] T>(T instance)
        where T : class => Empty.And(instance);

    /// <summary>These functions, and those of an object. Rules call them from many threads at once.</summary>
    /// <exception cref="ArgumentException">The object has no function, or one that rules could not call.</exception>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "A type is kept by whoever passes it so.")]
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "A type is kept by whoever passes it so.")]
    public FunctionSet And<[DynamicallyAccessedMembers(Members)] T>(T instance)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(instance);

        // The C# compiler picks this overload for a TypeInfo.
        if (instance is Type type)
        {
            return And(type);
        }

        // Where the object is passed as an interface, the attributes may be on that or on its class.
        List<Function> functions = FunctionsOf(typeof(T), instance) is [_, ..] declared
            ? declared
            : FunctionsOf(instance.GetType(), instance);
        return functions.Count > 0
            ? With(functions, nameof(instance))
            : throw new ArgumentException(
                $"{instance.GetType()} has no public method with a [RuleFunction] attribute.", nameof(instance));
    }

    internal static bool IsValueLike(Type type) => type == typeof(Value) || Box.Accepts(type);

    internal IReadOnlyList<Function> Named(string name) => [.. ByName[name]];

    private static List<Function> FunctionsOf([DynamicallyAccessedMembers(Members)] Type type, object? target = null)
    {
        List<Function> functions = [];
        MethodInfo[] methods = target is null ? type.GetMethods(PublicStatic) : type.GetMethods();
        foreach (MethodInfo method in methods)
        {
            foreach (RuleFunctionAttribute description in method.GetCustomAttributes<RuleFunctionAttribute>())
            {
                functions.Add(new Function(description, method) { Target = method.IsStatic ? null : target });
            }
        }

        return functions;
    }

    private static Dictionary<string, T> Overlay<T>(
        IReadOnlyDictionary<string, T> earlier, KeyValuePair<string, T>[] later)
    {
        var all = new Dictionary<string, T>(earlier);
        foreach ((string name, T item) in later)
        {
            all[name] = item;
        }

        return all;
    }

    private static IEnumerable<KeyValuePair<string, UserPath>> PathsOf(
        [DynamicallyAccessedMembers(Members)] Type type) =>
        from method in type.GetMethods(PublicStatic)
        from path in method.GetCustomAttributes<RulePathAttribute>()
        group method by path.Name into methods
        select KeyValuePair.Create(
            methods.Key,
            UserPath.Of(methods) ?? throw new ArgumentException(
                $"The path {methods.Key} needs one method that returns its value, and may have one that takes it.",
                nameof(type)));

    private static IEnumerable<KeyValuePair<string, long>> EnumsOf([DynamicallyAccessedMembers(Members)] Type type) =>
        from member in type.GetFields(PublicStatic)
        from symbol in member.GetCustomAttributes<RuleEnumAttribute>()
        select KeyValuePair.Create(
            symbol.Name,
            member.IsLiteral && member.GetRawConstantValue() is long number
                ? number
                : throw new ArgumentException($"{type}.{member.Name} must be a const long.", nameof(type)));

    private static bool IsUsable(Function function) =>
        !function.Method.IsGenericMethod
        && (IsValueLike(function.Operation.ReturnType) || function.Method.ReturnType == typeof(void))
        && function.Parameters.All(parameter => IsUsable(Nullable.GetUnderlyingType(parameter.Type) ?? parameter.Type));

    private static bool IsUsable(Type parameter) =>
        IsValueLike(parameter)
        || ArgumentConversion.IsNarrowNumber(parameter)
        || (parameter.IsSZArray && IsValueLike(parameter.GetElementType()!))
        || ArgumentConversion.PreparerOf(parameter) is not null;

    private static void RequireUsable(List<Function> functions, string parameterName)
    {
        if (functions.Find(function => !IsUsable(function)) is { } unusable)
        {
            string name = unusable.Target is Delegate
                ? unusable.Name
                : $"{unusable.Method.DeclaringType}.{unusable.Method.Name}";
            throw new ArgumentException(
                $"{name} may only take and return bool, int, long, double, decimal, string, byte[], "
                    + "List<Value>, ValueMap and Value, or take an array of one of those but int and decimal, "
                    + "or a type with a static Prepare(string, ErrorSink) method.",
                parameterName);
        }
    }

    private FunctionSet With(List<Function> functions, string parameterName)
    {
        RequireUsable(functions, parameterName);
        return new FunctionSet(() => [.. All, .. functions]) { Paths = Paths, Enums = Enums };
    }

    /// <summary>Adds what a user's type has, after the checks that the runtime's own types do not need.</summary>
    private FunctionSet AndUsers([DynamicallyAccessedMembers(Members)] Type type, List<Function> functions)
    {
        if (!type.IsVisible || type.ContainsGenericParameters)
        {
            throw new ArgumentException(
                $"{type} must be public and not generic, so that compiled rules can call it.", nameof(type));
        }

        RequireUsable(functions, nameof(type));
        KeyValuePair<string, UserPath>[] paths = [.. PathsOf(type)];
        KeyValuePair<string, long>[] enums = [.. EnumsOf(type)];
        if (functions.Count + paths.Length + enums.Length == 0)
        {
            throw new ArgumentException(
                $"{type} has no public static method with a [RuleFunction] attribute.", nameof(type));
        }

        return new FunctionSet(() => [.. All, .. functions])
        {
            Paths = Overlay(Paths, paths),
            Enums = Overlay(Enums, enums),
        };
    }
}
