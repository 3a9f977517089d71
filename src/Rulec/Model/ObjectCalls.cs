using System.Diagnostics.CodeAnalysis;
using Rulec.Runtime.Objects;

namespace Rulec.Model;

/// <summary>Calls of the runtime's generic methods, on a caller's types.</summary>
internal static class ObjectCalls
{
    /// <summary>Why reflection on a caller's types is safe where the trimmer cannot tell.</summary>
    public const string OnlyForTypedRules =
        "Only the typed overloads of Compile get here, and they warn their callers.";

    /// <summary>Calls a method of <see cref="ObjectMembers"/>.</summary>
    public static Call To(string name, Type[] typeArguments, params Node[] operands) =>
        To(typeof(ObjectMembers), name, typeArguments, operands);

    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = OnlyForTypedRules)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = OnlyForTypedRules)]
    public static Call To(Type owner, string name, Type[] typeArguments, params Node[] operands) =>
        Call.To(new Operation(Operation.Named(owner, name)[0].Method.MakeGenericMethod(typeArguments)), operands);

    public static Call IsNull(Node value) => To(nameof(ObjectMembers.IsNull), [value.Type], value);

    /// <summary>A node as a base type or an interface of its own, which boxes a struct.</summary>
    public static Node Upcast(Node value, Type type) =>
        value.Type.IsValueType ? To(nameof(ObjectMembers.Cast), [value.Type, type], value) : value;
}
