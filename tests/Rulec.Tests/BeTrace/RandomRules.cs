using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using Rulec.Telemetry;

namespace Rulec.Tests.BeTrace;

/// <summary>Some text of a rule, and what it means, worked out in the plainest way.</summary>
internal sealed record Meaning<T>(string Text, Func<T, bool> Holds)
{
    public override string ToString() => Text;
}

internal static class RandomRules
{
    private const int Depth = 3;

    private static readonly Gen<string> Name = Gen.OneOfConst("a", "b", "a.b");
    private static readonly Gen<string> Operator = Gen.OneOfConst("==", "!=", "<", "<=", ">", ">=");
    private static readonly Gen<string> Number = Gen.OneOfConst("0", "1", "2", "1.5", "2.0", "10");
    private static readonly Gen<string> Word = Gen.OneOfConst("x", "xy", "\"2\"", "\"\"");
    private static readonly Gen<string> Pattern = Gen.OneOfConst("x", "x.*", "[0-9]", ".*");

    public static Gen<string> Trace { get; } = Gen.Select(
            Gen.OneOfConst("a", "b", "a.b", "other"),
            Gen.OneOfConst(
                "", "=null", "=0", "=1", "=2", "=10", "=1.5", "=2.0", "=true", "=false", "=\"x\"", "=\"xy\"",
                "=\"2\"", "=\"true\""),
            string.Concat)
        .Array[0, 7]
        .Select(spans => string.Join(' ', spans));

    public static Gen<Meaning<List<SpanData>>> Rule { get; } = Gen.OneOf(TraceForm(), Clauses());

    private static Gen<Meaning<List<SpanData>>> TraceForm() =>
        Logic(Gen.OneOf(Count("trace.count"), Has("trace.has({0})", Filter(isText: false))), Depth);

    private static Gen<Meaning<List<SpanData>>> Clauses()
    {
        Gen<Meaning<List<SpanData>>> condition =
            Logic(Gen.OneOf(Count("count"), Has("{0}", Logic(Filter(isText: true), depth: 1))), depth: 1);
        return Gen.Select(condition, condition, condition, (when, always, never) => new Meaning<List<SpanData>>(
            $"when {{ {when} }} always {{ {always} }} never {{ {never} }}",
            trace => when.Holds(trace) && (!always.Holds(trace) || never.Holds(trace))));
    }

    private static Gen<Meaning<T>> Logic<T>(Gen<Meaning<T>> term, int depth)
    {
        if (depth == 0)
        {
            return term;
        }

        Gen<Meaning<T>> inner = Logic(term, depth - 1);
        return Gen.OneOf(
            inner,
            inner.Select(one => new Meaning<T>($"not {one}", item => !one.Holds(item))),
            Gen.Select(inner, inner, (p, q) =>
                new Meaning<T>($"({p} and {q})", item => p.Holds(item) && q.Holds(item))),
            Gen.Select(inner, inner, inner, (p, q, r) =>
                new Meaning<T>($"({p} or {q} and {r})", item => p.Holds(item) || (q.Holds(item) && r.Holds(item)))));
    }

    private static Gen<Meaning<List<SpanData>>> Has(string format, Gen<Meaning<Value>> filter) =>
        Gen.Select(Name, filter.Array[0, 2], (name, filters) => new Meaning<List<SpanData>>(
            string.Format(CultureInfo.InvariantCulture, format, name)
                + string.Concat(filters.Select(one => $".where({one})")),
            trace => trace.Any(span => span.Name == name && filters.All(one => one.Holds(span.Attributes["v"])))));

    private static Gen<Meaning<List<SpanData>>> Count(string function) =>
        Gen.Select(Name, Operator, Gen.OneOf(Number, Number, Name), (name, op, other) =>
        {
            double? bound = Parse(other);
            return new Meaning<List<SpanData>>(
                $"{function}({name}) {op} {(bound is null ? $"{function}({other})" : other)}",
                trace => Apply(op, CountOf(trace, name).CompareTo(bound ?? CountOf(trace, other))));
        });

    private static Gen<Meaning<Value>> Filter(bool isText)
    {
        Func<Value, string, string, bool> compare = isText ? CompareAsText : CompareAsTyped;
        Gen<string> item = Gen.OneOf(Number, Word);
        Gen<(string, string)> comparison = Gen.OneOf(
            Gen.Select(Operator, isText ? item : Number),
            Gen.Select(Gen.OneOfConst("==", "!="), Gen.OneOf(Word, Gen.OneOfConst("true", "false"))));
        return Gen.OneOf(
            comparison.Select((op, literal) => new Meaning<Value>($"v {op} {literal}", v => compare(v, op, literal))),
            item.Array[1, 12].Select(items =>
                new Meaning<Value>($"v in [{string.Join(", ", items)}]", v => items.Any(one => compare(v, "==", one)))),
            Pattern.Select(pattern => new Meaning<Value>($"v matches \"{pattern}\"", v => isText
                ? Regex.IsMatch(TextOf(v), pattern)
                : v.TryGetString(out string? text) && Regex.IsMatch(text, $"^{pattern}$"))));
    }

    private static bool CompareAsTyped(Value value, string op, string literal)
    {
        bool isFlag = literal is "true" or "false";
        return (value.Kind, Parse(literal)) switch
        {
            (ValueKind.Null, _) => false,
            (ValueKind.Int or ValueKind.Double, { } number) => Apply(op, Parse(TextOf(value))!.Value.CompareTo(number)),
            (ValueKind.Bool, null) when isFlag => Apply(op, string.CompareOrdinal(TextOf(value), literal)),
            (ValueKind.String, null) when !isFlag => Apply(op, string.CompareOrdinal(TextOf(value), literal.Trim('"'))),
            _ => op == "!=",
        };
    }

    private static bool CompareAsText(Value value, string op, string literal) =>
        (Parse(TextOf(value)), Parse(literal.Trim('"'))) is ({ } left, { } right)
            ? Apply(op, left.CompareTo(right))
            : Apply(op, string.CompareOrdinal(TextOf(value), literal.Trim('"')));

    private static string TextOf(Value value) => value.Kind switch
    {
        ValueKind.Null => "",
        ValueKind.String => value.AsString(),
        ValueKind.Double => value.AsDouble().ToString(CultureInfo.InvariantCulture),
        _ => value.ToString(),
    };

    private static double CountOf(List<SpanData> trace, string name) => trace.Count(span => span.Name == name);

    private static double? Parse(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static bool Apply(string op, int order) => op switch
    {
        "==" => order == 0,
        "!=" => order != 0,
        "<" => order < 0,
        "<=" => order <= 0,
        ">" => order > 0,
        _ => order >= 0,
    };
}
