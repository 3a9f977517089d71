using CsCheck;

namespace Rulec.Tests.Ottl;

/// <summary>Statements for one context that always compile, and often fail when they run.</summary>
internal sealed class RandomStatements
{
    private const int MaxDepth = 3;

    private static readonly Gen<string> Number =
        Gen.OneOfConst("0", "1", "-1", "2", "9223372036854775807", "0.0", "1.5", "-.5");
    private static readonly Gen<string> Text = Gen.OneOfConst("\"\"", "\"a\"", "\"b\"", "\"a,b\"", "\"12\"", "\"é🙂\"");
    private static readonly Gen<string> Literal =
        Gen.OneOf(Number, Text, Gen.OneOfConst("nil", "true", "false", "0x01", "[]", "{}"));
    private static readonly Gen<string> Sign = Gen.OneOfConst("+", "-", "*", "/");
    private static readonly Gen<string> Comparison = Gen.OneOfConst("==", "!=", "<", "<=", ">", ">=");

    private static readonly Gen<string> Converter = Gen.OneOfConst(
        "Len(@)",
        "Int(@)",
        "Double(@)",
        "Bool(@)",
        "String(@)",
        "Hex(@)",
        "ToUpperCase(@)",
        "Keys(@)",
        "Sort(@)",
        "Unix(@)",
        "UnixNano(@)",
        "Seconds(@)",
        "SpanID(@)",
        """Split(@, ",")[1]""",
        """Concat([@, 1], "-")""",
        "Coalesce([@, 2])",
        "ParseJSON(@)");

    private static readonly Gen<string> Test =
        Gen.OneOfConst("""IsMatch(@, "^a|1")""", "IsString(@)", """HasPrefix(@, "a")""", "Coalesce([@])");

    private static readonly Gen<string> Editor = Gen.OneOfConst(
        """delete_key(@, "a")""",
        """keep_keys(@, ["a", "c"])""",
        """delete_matching_keys(@, "b")""",
        """keep_matching_keys(@, "[ab]")""",
        "flatten(@, resolve_conflicts = true)",
        """limit(@, 2, ["c"])""",
        "truncate_all(@, 3)",
        "stringify_all(@)",
        "delete_index(@, 0)",
        """merge_maps(@, attributes, "upsert")""",
        """replace_match(@, "a*", "x")""",
        """replace_all_matches(@, "?", "x", ToUpperCase)""",
        """replace_pattern(@, "(.)", "$1$1")""", """replace_pattern(@, "[ab]", "$0", Len)""",
        """replace_all_patterns(@, "key", "a", "b")""",
        """replace_all_patterns(@, "value", "a", "$0", ToUpperCase, "<%s>")""");

    private readonly Gen<string> _path;

    /// <param name="fields">The paths of the context that take no keys.</param>
    public RandomStatements(params string[] fields)
    {
        Gen<string> map = Gen.OneOfConst("attributes", "attributes", "cache", "resource.attributes");
        Gen<string> first = Gen.OneOfConst("[\"a\"]", "[\"b\"]", "[\"c\"]");
        Gen<string> further = Gen.OneOfConst("[\"a\"]", "[0]", "[1]", "[attributes[\"b\"]]");
        _path = Gen.Frequency(
            (1, map),
            (5, Gen.Select(map, first, string.Concat)),
            (2, Gen.Select(map, first, further, (root, key, next) => root + key + next)),
            (3, Gen.OneOfConst(fields)));
    }

    public Gen<string> Statements =>
        Gen.OneOf(Edit, Gen.Select(Edit, Condition(MaxDepth), (edit, condition) => $"{edit} where {condition}"))
            .Array[1, 5]
            .Select(statements => string.Join('\n', statements));

    private Gen<string> Edit => Gen.Frequency(
        (4, Gen.Select(_path, Value(MaxDepth), (target, value) => $"set({target}, {value})")),
        (1, Gen.Select(_path, Value(1), (target, value) => $"append({target}, {value})")),
        (3, Fill(Editor, _path)));

    public Gen<string> Condition(int depth)
    {
        Gen<string> simple = Gen.Frequency(
            (4, Gen.Select(Value(1), Comparison, Value(1), (left, sign, right) => $"{left} {sign} {right}")),
            (1, Fill(Test, _path)));
        if (depth == 0)
        {
            return simple;
        }

        Gen<string> inner = Condition(depth - 1);
        return Gen.Frequency(
            (3, simple),
            (1, inner.Select(condition => $"not ({condition})")),
            (2, Gen.Select(inner, Gen.OneOfConst(" and ", " or "), inner, string.Concat)));
    }

    private static Gen<string> Fill(Gen<string> form, Gen<string> argument) =>
        Gen.Select(form, argument, (text, value) => text.Replace("@", value, StringComparison.Ordinal));

    private Gen<string> Value(int depth)
    {
        if (depth == 0)
        {
            return Gen.OneOf(Literal, _path);
        }

        Gen<string> inner = Value(depth - 1);
        return Gen.Frequency(
            (4, Value(0)),
            (3, Computed(depth)),
            (1, Gen.Select(inner, inner, (first, second) => $"[{first}, {second}]")),
            (1, inner.Select(value => $"{{\"a\": {value}}}")));
    }

    /// <summary>A value that is not a literal, so that its type is not checked until it runs.</summary>
    private Gen<string> Computed(int depth)
    {
        if (depth == 0)
        {
            return _path;
        }

        Gen<string> inner = Computed(depth - 1);
        Gen<string> operand = Gen.OneOf(Number, inner);
        return Gen.Frequency(
            (2, _path),
            (3, Fill(Converter, inner)),
            (3, Gen.Select(operand, Sign, operand, (left, sign, right) => $"({left} {sign} {right})")),
            (1, inner.Select(value => $"(-{value})")));
    }
}
