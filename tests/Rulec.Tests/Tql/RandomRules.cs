using CsCheck;
using Rulec.Runtime.Functions.Tql.Streams;

namespace Rulec.Tests.Tql;

/// <summary>Rules that compile, and events whose fields have any type or are absent.</summary>
internal static class RandomRules
{
    private static readonly Gen<string> Field = Gen.OneOfConst("a", "b", "xs", "r", "r.k");

    private static readonly Gen<string> Atom = Gen.OneOf(
        Field,
        Gen.OneOfConst("a", "b", "a?", "r.k?", "this.b", "x"),
        Gen.OneOfConst(
            "null", "true", "false", "0", "1", "2.5", "9223372036854775807", "9223372036854775808", "\"a\"", "\"1s\"",
            "1s", "2031-01-01", "10.0.0.1", "10.0.0.0/8", "[1, 2]", "{k: 1}", "secret(\"k\")"));

    private static readonly Gen<string> Operator =
        Gen.OneOfConst("+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">=", "in", "not in", "and", "or", "else", "if");

    private static readonly Gen<string> Form = Gen.OneOfConst(
        "(not {0})", "(-{0})", "({0} and {1})", "(not ({0} or {1}))", "(not ({0} <= {1}))", "(not ({0} == {1}))",
        "({0} if {1} else b)", "[{0}, ...{1}]", "({{k: {0}, ...{1}}})", "f\"{{ {0} }}-{{ {1} }}\"",
        "({0})[{1}]", "({0})[{1}]?",
        "xs.map(x => {0})", "({0}).where(x => {1})", "xs.count_if(x => {0})", "r.map_keys(x => {0})",
        "xs.sort(cmp=(x, a) => {0})", "otherwise({0}, {1})", "string({0})", "drop_null_fields({0})");

    private static readonly Gen<string> JsonValue = Gen.OneOfConst(
        "null", "true", "true", "false", "0", "1", "-3", "2.5", "9223372036854775807",
        "\"a\"", "\"10.0.0.1\"", "[1]", "{\"k\": 1}");

    public static Gen<string> Expression { get; } = Gen.Recursive<string>((depth, inner) => depth >= 3
        ? Atom
        : Gen.Frequency(
            (1, Atom),
            (3, Gen.Select(inner, Operator, inner, (left, op, right) => $"({left} {op} {right})")),
            (3, Gen.Select(Form, inner, inner, (form, first, second) => string.Format(null, form, first, second)))));

    private static readonly Gen<string> Aggregation = Gen.OneOf(
        Gen.Select(Gen.OneOfConst([.. Aggregates.ByName.Keys.Except([Aggregates.CountIf])]), Expression,
            (name, value) => $"{name}({value})"),
        Gen.Select(Field, Expression, (field, test) => $"{field}.count_if(x => {test})"));

    private static readonly Gen<string> SummaryOptions = Gen.OneOfConst(
        "", "", "", "output: \"events\"", "mode: \"cumulative\"", "emit: 2, mode: \"reset\"");

    private static readonly Gen<string> Stage = Gen.OneOf(
        Gen.OneOfConst("reverse", "tail 3", "slice begin=1, end=-1", "top a", "rare r.k", "sort", "sort -a | head 2"),
        Gen.Select(Expression, Field, (first, second) => $"sort ({first}), -{second}"),
        Gen.Select(
            Gen.OneOfConst("", "a, ", "r.k, xs, "),
            Aggregation,
            SummaryOptions,
            (keys, aggregation, options) => $"summarize {keys}b = {aggregation}, count(), options={{{options}}}"));

    /// <summary>Pipelines that work on one event at a time.</summary>
    public static Gen<string> Pipeline { get; } = PipelineOf(StatementOf);

    /// <summary>Pipelines that may also hold events until the input ends.</summary>
    public static Gen<string> StreamPipeline { get; } =
        PipelineOf(block => Gen.Frequency((2, StatementOf(block)), (1, Stage)));

    public static Gen<string> Event { get; } = Gen.Select(
        JsonValue,
        JsonValue,
        JsonValue.Array[0, 3],
        JsonValue,
        (a, b, xs, k) => $$"""{"a": {{a}}, "b": {{b}}, "xs": [{{string.Join(',', xs)}}], "r": {"k": {{k}} } }""");

    private static Gen<string> PipelineOf(Func<Gen<string>, Gen<string>> statementOf) => Gen.Recursive<string>(
        (depth, block) => statementOf(depth < 2 ? block : Gen.Const("pass"))
        .Array[1, 3]
        .Select(statements => string.Join('\n', statements)));

    private static Gen<string> StatementOf(Gen<string> block) => Gen.Frequency(
        (4, Gen.Select(Field, Expression, (field, value) => $"{field} = {value}")),
        (1, Expression.Select(condition => $"where {condition} != false")),
        (1, Gen.Select(Expression, Expression, (key, value) => $"r[{key}] = {value}")),
        (1, Expression.Select(value => $"select a, xs, r, b = {value}")),
        (1, Gen.Select(Field, Field, (target, source) => $"{target} = move {source}")),
        (2, Gen.Select(
            Gen.OneOfConst("drop", "drop_null_fields", "enumerate", "deduplicate"),
            Field,
            (name, field) => $"{name} {field}")),
        (2, Gen.OneOfConst("unroll xs", "unroll r", "unroll this", "head 5", "batch", "replace what=1, with={k: 2}")),
        (2, Gen.Select(
            Expression,
            block,
            block,
            (condition, then, other) => $"if {condition} {{\n{then}\n}} else {{\n{other}\n}}")),
        (1, Gen.Select(Expression, block, block, (guard, first, second) =>
            $"match a {{ true | 0..3 => {{ {first} }} _ if {guard} => {{ {second} }} _ => {{}} }}")));
}
