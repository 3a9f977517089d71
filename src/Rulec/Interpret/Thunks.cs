using System.Reflection;
using Rulec.Model;

namespace Rulec.Interpret;

/// <summary>Unwraps the arguments of one method, calls it and wraps its result.</summary>
internal delegate Value Thunk(ReadOnlySpan<Value> arguments);

/// <summary>
/// How the interpreter calls methods without reflection or dynamic code. Rulec.Generators writes the other part of
/// this class: a thunk for every member of the runtime's callable types. Only users' functions go through reflection.
/// </summary>
internal static partial class Thunks
{
    public static Thunk For(Operation operation)
    {
        if (!operation.IsBuiltIn)
        {
            return Reflect(operation);
        }

        MethodInfo method = operation.Method;
        string signature = $"{method.Name}({string.Join(',', operation.ArgumentTypes.Select(NameOf))})";
        return Find(method.DeclaringType!.FullName!, signature)
            ?? throw new InvalidOperationException($"{operation} has no thunk. Is its type marked [Callable]?");
    }

    private static partial Thunk? Find(string type, string signature);

    private static string NameOf(Type type) => type switch
    {
        { IsArray: true } => NameOf(type.GetElementType()!) + "[]",
        { IsGenericType: true } => $"{type.Name}<{string.Join(',', type.GenericTypeArguments.Select(NameOf))}>",
        _ => type.Name,
    };

    private static Thunk Reflect(Operation operation)
    {
        var invoker = MethodInvoker.Create(operation.Method);
        return arguments =>
        {
            object?[] objects = new object?[arguments.Length];
            for (int index = 0; index < objects.Length; index++)
            {
                objects[index] = Boxing.ToObject(arguments[index], operation.ArgumentTypes[index]);
            }

            return Boxing.FromObject(invoker.Invoke(null, objects.AsSpan()));
        };
    }
}
