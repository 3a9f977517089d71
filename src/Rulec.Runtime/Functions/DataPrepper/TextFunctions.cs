using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The functions of strings. A null argument is a pointer to a field that the event lacks.</summary>
[Callable]
[FailsOn(Hazard.WrongType)]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TextFunctions
{
    private static readonly Value NoText = new(new object(), ValueKind.Opaque);

    /// <summary>
    /// Passes on the result of a nested call. Anything but a string, even null, becomes a value that fails where the
    /// function reads it.
    /// </summary>
    public static Value Computed(Value result) => result.Reference is string ? result : NoText;

    [RuleFunction(
        "length",
        Summary = "The length of a string in UTF-16 units, or the size of an array or object; null if it is absent.",
        Example = "length(/message)",
        Input = """{"message": "disk full"}""",
        Result = "9")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Length([Pointer(OrText = true)] Value value, ErrorSink errors) =>
        value.TryGetString(out string? text) ? text.Length : SizeOf(value, errors);

    [RuleFunction(
        "contains",
        Summary = "Whether a string holds another; false if either is absent.",
        Example = """contains(/message, "full")""",
        Input = """{"message": "disk full"}""",
        Result = "true")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(Value text, Value part, ErrorSink errors) =>
        Read(text, errors) is { } whole
        && Read(part, errors) is { } sought
        && whole.Contains(sought, StringComparison.Ordinal);

    [RuleFunction(
        "startsWith",
        Summary = "Whether a string starts with another; false if either is absent.",
        Example = """startsWith(/path, "/api/")""",
        Input = """{"path": "/api/users"}""",
        Result = "true")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsWith(Value text, Value prefix, ErrorSink errors) =>
        Read(text, errors) is { } whole
        && Read(prefix, errors) is { } sought
        && whole.StartsWith(sought, StringComparison.Ordinal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsWith(Value text, string? prefix, ErrorSink errors) =>
        Read(text, errors) is { } whole && prefix is not null && whole.AsSpan().StartsWith(prefix);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsWith(string? text, string? prefix) =>
        text is not null && prefix is not null && text.AsSpan().StartsWith(prefix);

    [RuleFunction(
        "substringAfter",
        Summary = "The text after the first delimiter, or all of it if there is none; null if it is absent.",
        Example = """substringAfter(/name, ".")""",
        Input = """{"name": "a.b.c"}""",
        Result = "\"b.c\"")]
    public static Value SubstringAfter(Value text, Value delimiter, ErrorSink errors) =>
        Cut(text, delimiter, atLast: false, keepsEnd: true, errors);

    [RuleFunction(
        "substringBefore",
        Summary = "The text before the first delimiter, or all of it if there is none; null if it is absent.",
        Example = """substringBefore(/name, ".")""",
        Input = """{"name": "a.b.c"}""",
        Result = "\"a\"")]
    public static Value SubstringBefore(Value text, Value delimiter, ErrorSink errors) =>
        Cut(text, delimiter, atLast: false, keepsEnd: false, errors);

    [RuleFunction(
        "substringAfterLast",
        Summary = "The text after the last delimiter, or all of it if there is none; null if it is absent.",
        Example = """substringAfterLast(/name, ".")""",
        Input = """{"name": "a.b.c"}""",
        Result = "\"c\"")]
    public static Value SubstringAfterLast(Value text, Value delimiter, ErrorSink errors) =>
        Cut(text, delimiter, atLast: true, keepsEnd: true, errors);

    [RuleFunction(
        "substringBeforeLast",
        Summary = "The text before the last delimiter, or all of it if there is none; null if it is absent.",
        Example = """substringBeforeLast(/name, ".")""",
        Input = """{"name": "a.b.c"}""",
        Result = "\"a.b\"")]
    public static Value SubstringBeforeLast(Value text, Value delimiter, ErrorSink errors) =>
        Cut(text, delimiter, atLast: true, keepsEnd: false, errors);

    private static Value Cut(Value text, Value delimiter, bool atLast, bool keepsEnd, ErrorSink errors)
    {
        string? whole = Read(text, errors);
        string? sought = Read(delimiter, errors);
        if (whole is null || string.IsNullOrEmpty(sought))
        {
            return whole;
        }

        int index = atLast ? whole.AsSpan().LastIndexOf(sought) : whole.AsSpan().IndexOf(sought);
        if (index < 0)
        {
            return whole;
        }

        return keepsEnd ? whole[(index + sought.Length)..] : whole[..index];
    }

    private static Value SizeOf(Value value, ErrorSink errors) => value.Kind switch
    {
        ValueKind.List => value.AsList().Count,
        ValueKind.Map => value.AsMap().Count,
        _ => NullOrFail(value, errors),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string? Read(Value value, ErrorSink errors) =>
        value.TryGetString(out string? text) ? text : NullOrFail(value, errors);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string? NullOrFail(Value value, ErrorSink errors)
    {
        if (value.IsNull)
        {
            return null;
        }

        return value == NoText
            ? errors.Fail<string>("an argument is a call that gave no string")
            : Expect.Mismatch<string>("a string", value, errors);
    }
}
