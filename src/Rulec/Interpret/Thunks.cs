using System.Reflection;
using Rulec.Model;

namespace Rulec.Interpret;

/// <summary>Unwraps the arguments of one method, calls it and wraps its result.</summary>
internal delegate Value Thunk(ReadOnlySpan<Value> arguments);

/// <summary>
/// How the interpreter calls methods without reflection or dynamic code. Rulec.Generators writes the other part of
/// this class: a thunk for every member of the runtime's callable types. Users' own members, and generic methods on
/// their types, go through reflection.
/// </summary>
internal static partial class Thunks
{
    public static Thunk For(Operation operation)
    {
        MethodInfo method = operation.Method;
        if (!operation.IsBuiltIn || method.IsGenericMethod)
        {
            return Reflect(method, operation.ArgumentTypes, operation.ResultConversion);
        }

        string signature = $"{method.Name}({string.Join(',', operation.ArgumentTypes.Select(NameOf))})";
        return Find(method.DeclaringType!.FullName!, signature)
            ?? throw new InvalidOperationException($"{operation} has no thunk. Is its type marked [Callable]?");
    }

    /// <summary>Calls a method by reflection, given the types of its receiver, if any, and its parameters.</summary>
    public static Thunk Reflect(MethodInfo method, Type[] argumentTypes, MethodInfo? resultConversion)
    {
        var invoker = MethodInvoker.Create(method);
        return arguments =>
        {
            object?[] objects = new object?[arguments.Length];
            for (int index = 0; index < objects.Length; index++)
            {
                objects[index] = Boxing.ToObject(arguments[index], argumentTypes[index]);
            }

            object? result = method.IsStatic
                ? invoker.Invoke(null, objects.AsSpan())
                : invoker.Invoke(objects[0], objects.AsSpan(1));
            return resultConversion is null
                ? Boxing.FromObject(result, method.ReturnType)
                : Boxing.FromObject(resultConversion.Invoke(null, [result]));
        };
    }

    private static partial Thunk? Find(string type, string signature);

    private static string NameOf(Type type) => type switch
    {
        { IsArray: true } => NameOf(type.GetElementType()!) + "[]",
        { IsGenericType: true } => $"{type.Name}<{string.Join(',', type.GenericTypeArguments.Select(NameOf))}>",
        _ => type.Name,
    };
}
