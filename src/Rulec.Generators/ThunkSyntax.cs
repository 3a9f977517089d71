using Microsoft.CodeAnalysis;

namespace Rulec.Generators;

/// <summary>The C# of one thunk. How each type is held follows the interpreter's <c>Boxing</c> class.</summary>
internal static class ThunkSyntax
{
    private const string Value = "global::Rulec.Value";
    private const string Text = "global::System.ReadOnlySpan<char>";
    private const string ErrorSink = "global::Rulec.ErrorSink";

    private static readonly HashSet<string> HeldDirectly =
    [
        Value, "bool", "long", "double", "string", "byte[]", "global::Rulec.ValueMap",
        $"global::System.Collections.Generic.List<{Value}>",
    ];

    public static bool IsCallable(IMethodSymbol method) =>
        method is { DeclaredAccessibility: Accessibility.Public, IsGenericMethod: false, IsInitOnly: false }
        && method.MethodKind is MethodKind.Ordinary or MethodKind.PropertyGet or MethodKind.PropertySet
        && method.AssociatedSymbol is not IPropertySymbol { IsIndexer: true }
        && method.CanBeReferencedByName == (method.MethodKind == MethodKind.Ordinary)
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && ArgumentTypes(method).Append(method.ReturnType).All(type => !type.IsRefLikeType || NameInCode(type) == Text);

    /// <summary>The key of a thunk, as <c>Thunks.For</c> builds it from reflection.</summary>
    public static string Signature(IMethodSymbol method) =>
        $"{method.MetadataName}({string.Join(",", ArgumentTypes(method).Select(NameInKey))})";

    public static string Lambda(IMethodSymbol method)
    {
        List<string> arguments =
            [.. ArgumentTypes(method).Select((type, index) => Unwrap(type, $"arguments[{index}]"))];
        string receiver = method.IsStatic ? NameInCode(method.ContainingType) : $"({arguments[0]})";
        string passed = string.Join(", ", arguments.Skip(method.IsStatic ? 0 : 1));
        string call = method.MethodKind switch
        {
            MethodKind.PropertyGet => $"{receiver}.{method.AssociatedSymbol!.Name}",
            MethodKind.PropertySet => $"{receiver}.{method.AssociatedSymbol!.Name} = {passed}",
            _ => $"{receiver}.{method.Name}({passed})",
        };
        return method.ReturnsVoid
            ? $"static arguments => {{ {call}; return default; }}"
            : $"static arguments => {Wrap(method.ReturnType, call)}";
    }

    public static string NameInCode(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static IEnumerable<ITypeSymbol> ArgumentTypes(IMethodSymbol method)
    {
        IEnumerable<ITypeSymbol> parameters = method.Parameters.Select(parameter => parameter.Type);
        return method.IsStatic ? parameters : parameters.Prepend(method.ContainingType);
    }

    private static string NameInKey(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => NameInKey(array.ElementType) + "[]",
        INamedTypeSymbol { IsGenericType: true } generic =>
            $"{type.MetadataName}<{string.Join(",", generic.TypeArguments.Select(NameInKey))}>",
        _ => type.MetadataName,
    };

    private static string Unwrap(ITypeSymbol type, string value) => NameInCode(type) switch
    {
        Value => value,
        "bool" => $"{value}.Bits != 0",
        "double" => $"global::System.BitConverter.Int64BitsToDouble({value}.Bits)",
        Text => $"({Text})(string){value}.Reference",
        ErrorSink => $"new {ErrorSink}((global::Rulec.Context){value}.Reference)",
        string name when IsInteger(type) => $"({name}){value}.Bits",
        string name when UnderlyingOf(type) is { } inner =>
            $"{value}.IsNull ? default({name}) : {Unwrap(inner, value)}",
        string name when type.IsValueType => $"Boxing.ToStruct<{name}>({value})",
        string name => $"({name}){value}.Reference",
    };

    private static string Wrap(ITypeSymbol type, string result) => NameInCode(type) switch
    {
        string name when HeldDirectly.Contains(name) => $"({Value}){result}",
        Text => $"({Value}){result}.ToString()",
        _ when IsInteger(type) => $"({Value})(long){result}",
        _ when type.IsValueType || type.SpecialType == SpecialType.System_Object => $"Boxing.FromObject({result})",
        _ => $"new {Value}({result}, global::Rulec.ValueKind.Opaque)",
    };

    private static bool IsInteger(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum || type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64;

    private static ITypeSymbol? UnderlyingOf(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : null;
}
