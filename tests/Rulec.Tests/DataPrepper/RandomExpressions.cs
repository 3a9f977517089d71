using CsCheck;

namespace Rulec.Tests.DataPrepper;

/// <summary>Expressions that nearly always compile, and events whose fields have any type.</summary>
internal static class RandomExpressions
{
    private const int MaxDepth = 3;

    private static readonly Gen<string> Pointer = Gen.OneOfConst("/a", "/b", "/c", "/a/k", "/b/0");
    private static readonly Gen<string> Whole = Gen.OneOfConst("1", "2", "7", "-3", "2147483647");
    private static readonly Gen<string> Wide = Gen.OneOfConst("0", "0.1", "2.0", "-2147483648", "5000000000", "3.0e38");
    private static readonly Gen<string> Quoted = Gen.OneOfConst("\"\"", "\"a\"", "\"a.b\"", "\"10.0.0.1\"");
    private static readonly Gen<string> Pattern = Gen.OneOfConst("\"a.*\"", "\"[0-9.]+\"", "\"(?!a).*\"", "/c");

    private static readonly Gen<string> Field = Gen.OneOf(
        Whole,
        Whole,
        Wide,
        Quoted,
        Gen.OneOfConst("true", "false", "null", "[1, 2]", "[\"a\"]", "{\"k\": 2}", "{\"k\": true}"));

    public static Gen<string> Event { get; } =
        Gen.Select(Field, Field, Field, (a, b, c) => $$"""{"a": {{a}}, "b": {{b}}, "c": {{c}}}""");

    public static Gen<string> Expression { get; } =
        Gen.Frequency((4, Condition(MaxDepth)), (2, Number(MaxDepth)), (1, Text(MaxDepth)));

    private static Gen<string> Condition(int depth)
    {
        if (depth == 0)
        {
            return Gen.OneOf(Pointer, Gen.OneOfConst("true", "false"));
        }

        Gen<string> condition = Condition(depth - 1);
        Gen<string> number = Number(depth - 1);
        Gen<string> text = Text(depth - 1);
        Gen<string> any = Gen.OneOf(condition, number, text, Gen.OneOfConst("null", "{1, 2}"));
        Gen<string> members = Gen
            .OneOf(Gen.OneOf(Whole, Wide).Array[1, 12], Quoted.Array[1, 12], Gen.OneOf(Pointer, number).Array[2])
            .Select(items => $"{{{string.Join(", ", items)}}}");
        Gen<string> link = Gen.Select(Gen.OneOfConst("and", "or"), condition, (op, operand) => $" {op} {operand}");
        Gen<string> chain =
            Gen.Select(condition, link.Array[1, 4], (first, links) => $"({first}{string.Concat(links)})");
        return Gen.OneOf(
            chain,
            chain,
            condition.Select(operand => $"(not {operand})"),
            Infix(number, number, "<", "<=", ">", ">="),
            Infix(any, any, "==", "!="),
            Infix(any, members, "in", "not in"),
            Infix(text, Pattern, "=~", "!~"),
            Infix(Pointer, Gen.OneOfConst("string", "integer", "long", "double", "boolean", "map", "array"), "typeof"),
            Call(Gen.OneOf(Pointer, Quoted), "contains", "startsWith"),
            Pointer.Select(pointer => $"cidrContains({pointer}, \"10.0.0.0/8\")"));
    }

    private static Gen<string> Number(int depth)
    {
        Gen<string> leaf = Gen.OneOf(Pointer, Pointer, Whole, Wide);
        if (depth == 0)
        {
            return leaf;
        }

        Gen<string> number = Number(depth - 1);
        return Gen.OneOf(
            leaf,
            Infix(number, number, "+", "-", "*", "/"),
            Infix(Pointer, Gen.OneOf(Pointer, Whole), "%"),
            number.Select(operand => $"(-{operand})"),
            Pointer.Select(pointer => $"length({pointer})"));
    }

    private static Gen<string> Text(int depth)
    {
        Gen<string> leaf = Gen.OneOf(Pointer, Quoted);
        return depth == 0
            ? leaf
            : Gen.OneOf(
                leaf,
                Infix(Text(depth - 1), leaf, "+"),
                Call(leaf, "substringAfter", "substringBeforeLast"),
                Pointer.Select(pointer => $"join({pointer})"),
                Pointer.Select(pointer => $"formatDateTime({pointer}, \"yyyy\")"));
    }

    private static Gen<string> Infix(Gen<string> left, Gen<string> right, params string[] operators) =>
        Gen.Select(left, Gen.OneOfConst(operators), right, (a, op, b) => $"({a} {op} {b})");

    private static Gen<string> Call(Gen<string> argument, params string[] names) =>
        Gen.Select(Gen.OneOfConst(names), argument, argument, (name, a, b) => $"{name}({a}, {b})");
}
