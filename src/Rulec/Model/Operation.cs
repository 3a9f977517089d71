using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Budgets;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Model;

/// <summary>A method that rules can call, with what its signature says about it.</summary>
internal sealed class Operation
{
    private static readonly ConcurrentDictionary<(Type Owner, string Name), Operation[]> ByName = [];

    private bool? _isFunction;
    private bool? _isPure;
    private StrongBox<Price?>? _price;
    private TestsKindAttribute[]? _kindTest;

    public Operation(MethodInfo method)
    {
        Method = method;
        Type owner = method.DeclaringType!;
        Type[] parameters = Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType);
        ArgumentTypes = method.IsStatic ? parameters : [owner, .. parameters];
        OperandTypes = [.. ArgumentTypes.Where(type => Ambient.For(type) is null)];
        CanFail = ArgumentTypes.Contains(typeof(ErrorSink));
        IsBuiltIn = owner.Assembly == typeof(CallableAttribute).Assembly;
        ResultConversion = IsBuiltIn ? null : ConversionOf(method.ReturnType);
        ReturnType = ResultConversion?.ReturnType ?? method.ReturnType;
    }

    public MethodInfo Method { get; }

    public Type ReturnType { get; }

    /// <summary>What makes a result of a user's method one that rules know, as a long of an int.</summary>
    public MethodInfo? ResultConversion { get; }

    /// <summary>The receiver, if there is one, and every parameter.</summary>
    public Type[] ArgumentTypes { get; }

    /// <summary>Those of the arguments that are not ambient.</summary>
    public Type[] OperandTypes { get; }

    public bool CanFail { get; }

    /// <summary>Whether the method is part of the runtime, and not a user's.</summary>
    public bool IsBuiltIn { get; }

    /// <summary>Whether rules call it by name, as against an operator or a step of a path.</summary>
    public bool IsFunction =>
        _isFunction ??= Overloads.Any(overload => overload.Method.IsDefined(typeof(RuleFunctionAttribute)));

    /// <summary>The kind of value that the method tests for, if that is all it does.</summary>
    public ValueKind? TestedKind => (_kindTest ??= [.. Method.GetCustomAttributes<TestsKindAttribute>()]) is [var test]
        ? test.Kind
        : null;

    /// <summary>Whether the result depends on the operands alone.</summary>
    public bool IsPure => _isPure ??=
        Method.IsStatic
        && OperandTypes.Length > 0
        && ReturnType != typeof(void)
        && !ArgumentTypes.Contains(typeof(Context))
        && !ArgumentTypes.Contains(typeof(RuleHost))
        && (IsBuiltIn || Method.GetCustomAttributes<RuleFunctionAttribute>().Any(function => function.IsPure));

    /// <summary>What a call costs, or null if it is free. Nothing is known of a user's function.</summary>
    public Price? Price => (_price ??= new(IsBuiltIn ? Prices.Of(Method, IsFunction) : null)).Value;

    /// <summary>The overloads of this method. They must mean the same, since inference picks among them.</summary>
    public Operation[] Overloads =>
        field ??= IsBuiltIn && !Method.IsGenericMethod ? Named(Method.DeclaringType!, Method.Name) : [this];

    /// <summary>The public methods of a name, or the accessors of the property of that name.</summary>
    public static Operation[] Named(Type owner, string name) => ByName.GetOrAdd((owner, name), Find);

    public override string ToString() => $"{Method.DeclaringType!.Name}.{Method.Name}";

    private static MethodInfo? ConversionOf(Type result) => result switch
    {
        _ when result == typeof(int) => new Func<int, long>(Conversions.ToLong).Method,
        _ when result == typeof(decimal) => new Func<decimal, Value>(ObjectValues.ToValue).Method,
        _ => null,
    };

    [UnconditionalSuppressMessage("Trimming", "IL2080", Justification = "The thunks keep every callable type whole.")]
    private static Operation[] Find((Type Owner, string Name) key)
    {
        const BindingFlags Declared = BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance;
        MemberInfo[] members = key.Owner.GetMember(key.Name, MemberTypes.Method | MemberTypes.Property, Declared);
        MethodInfo[] methods = members is [PropertyInfo property]
            ? property.GetAccessors()
            : [.. members.Cast<MethodInfo>()];
        return Array.ConvertAll(methods, method => new Operation(method));
    }
}
