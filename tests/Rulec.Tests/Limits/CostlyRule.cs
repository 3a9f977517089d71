using System.Text.RegularExpressions;
using Rulec.Compiling;
using Rulec.Dialects.Ottl;
using Rulec.Dialects.Tql;

namespace Rulec.Tests.Limits;

/// <summary>
/// A TQL or OTTL rule that tries to be slow or large, and an item for it. It is the example of a function, with large
/// data in place of its literals, which is then looped over, repeated or fed its own result.
/// </summary>
internal sealed record CostlyRule(Dialect Dialect, string Source, string Item)
{
    private static readonly Regex Literal = new("""
        log\.attributes(\["\w+"\])?|r"[^"]*"|"(\\.|[^"\\])*"|\[[^\[\]]*\]|\{[^{}]*\}|(?<![\w.])\d+(?![\w.])
        """);

    private static readonly string[] Patterns =
    [
        "a*b|a", "", ".", "(x?)", "(a|aa)+b", "(a*)*b", "[ab]{1000}c", "(.*){50}x", "(.?){500}.{500}x", @"\\w+@",
        "(..)*?b", "(.+)(.+)(.+)x", @"\\b", "(?i)k.*z|.", "(?P<a>.*),(?P<b>.*);", "(a|a){24}b|.",
    ];

    private static readonly string[] Numbers = ["0", "1", "1000", "1000000", "60000000"];

    private static readonly Vocabulary Tql = new(
        ExamplesOf(TqlFunctions.All),
        Texts: ["s", "s", "s", "t", "(s + s)", "s.repeat(30)", "t.repeat(600)", "\"\".pad_end(60000000, \"a\")"],
        Lists: ["xs", "xs", "[s, s, s, s]", "[...xs, ...xs]", "s.split(\"a\")", "m.keys()", "xs.map(x => t)"],
        Maps: ["m", "m", "this", "{a: xs, b: m}"],
        Operators:
        [
            "\"a\" + \"b\"", "\"a\" == \"b\"", "\"a\" < \"b\"", "\"a\" in \"b\"", "\"a\" in [1]", "[1] == [2]",
            "{a: 1} == {a: 2}", "f\"{s}{xs}{m}\"", "[1].sort(cmp=(a, b) => a < b)", "{...m, ...m}",
        ],
        Frames:
        [
            "y = @", "y# = @", "y# = @", "s = @", "xs = @", "m = @", "y = xs.map(x => @)",
            "y = xs.map(x => @).length()",
            "y = xs.count_if(a => xs.count_if(b => (@) != a) > 0)", "y = xs.where(x => (@) == null)",
            "unroll xs\ny = @", "if (@) == null { y = 1 }",
        ]);

    private static readonly Vocabulary Ottl = new(
        ExamplesOf(OttlFunctions.All),
        Texts: ["log.attributes[\"s\"]", "log.attributes[\"s\"]", "log.attributes[\"t\"]", "log.cache[\"long\"]"],
        Lists: ["log.attributes[\"xs\"]", "Split(log.attributes[\"s\"], \"\")", "Split(log.cache[\"long\"], \"a\")"],
        Maps: ["log.attributes[\"m\"]", "log.attributes", "log.cache"],
        Operators: ["[1] == [2]", "\"a\" < \"b\"", "{\"a\": 1}", "[1]"],
        Frames:
        [
            "set(log.body, @)", "set(log.cache[\"y#\"], @)", "set(log.attributes[\"y#\"], @)",
            "set(log.attributes[\"s\"], @)", "set(log.attributes[\"xs\"], @)", "set(resource.attributes[\"y#\"], @)",
        ]);

    /// <summary>The same rule and item for the same seed. The rule may not compile.</summary>
    public static CostlyRule Draw(int seed)
    {
        var random = new Random(seed);
        bool isTql = seed % 2 == 0;
        Vocabulary words = isTql ? Tql : Ottl;
        string example = random.Pick(random.Next(10) == 0 ? words.Operators : words.Examples);
        string call = Literal.Replace(example, literal => words.Enlarge(literal, example, random));

        bool isEditor = !isTql && char.IsLower(call[0]) && !call.StartsWith("log.", StringComparison.Ordinal);
        string statement = isEditor ? call : random.Pick(words.Frames).Replace("@", call);
        IEnumerable<string> statements =
            Enumerable.Range(0, random.Pick([1, 10, 100])).Select(number => statement.Replace("y#", $"y{number}"));
        if (!isTql)
        {
            string copies = string.Join(", ", Enumerable.Repeat(words.Texts[0], random.Pick([2, 20, 60])));
            statements = statements.Prepend($"set(log.cache[\"long\"], Concat([{copies}], \"\"))");
        }

        return new(isTql ? Dialect.Tql : Dialect.Ottl, string.Join('\n', statements), CostlyItems.Draw(random));
    }

    /// <summary>The rule, or null if it has errors. It avoids the cache, which would keep its constants.</summary>
    public CompiledRule? Compile(Backend backend, RuleLimits limits)
    {
        CompileOptions options =
            new() { Dialect = Dialect, ErrorMode = ErrorMode.Ignore, Backend = backend, Limits = limits };
        return Pipeline.Analyze(Source, options, out _) is { } rule
            ? new RuleTemplate(rule, options).Instantiate()
            : null;
    }

    public Context CreateContext()
    {
        var context = Context.FromJson(Item);
        if (Dialect == Dialect.Ottl)
        {
            context.Log.Attributes.SetAll(context.Event);
        }

        return context;
    }

    /// <summary>The rule in one line: how long it is, and how it ends.</summary>
    public override string ToString() =>
        $"{Source.Count('\n') + 1} lines, to {Source[(Source.LastIndexOf('\n') + 1)..]}";

    private static string[] ExamplesOf(FunctionSet functions) =>
        [.. functions.All.Select(function => function.Description.Example ?? "").Where(text => Literal.IsMatch(text))];

    private sealed record Vocabulary(
        string[] Examples, string[] Texts, string[] Lists, string[] Maps, string[] Operators, string[] Frames)
    {
        /// <summary>What takes the place of a literal. The first always goes, and the others may.</summary>
        public string Enlarge(Match literal, string example, Random random)
        {
            bool isFirst = literal.Index == Literal.Match(example).Index;
            bool takesPattern = Regex.IsMatch(example, "regex|[pP]attern|[mM]atch");
            return literal.Value[0] switch
            {
                _ when !isFirst && random.Next(3) == 0 => literal.Value,
                '"' or 'r' when !isFirst && takesPattern && random.Next(4) > 0 => $"\"{random.Pick(Patterns)}\"",
                'l' when !literal.Value.EndsWith(']') => random.Pick(Maps),
                '"' or 'r' or 'l' => random.Pick(Texts),
                '[' => random.Pick(Lists),
                '{' => random.Pick(Maps),
                _ => random.Pick(Numbers),
            };
        }
    }
}
