using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using Rulec.Compiling;

namespace Rulec.Tests.Fuzzing;

/// <summary>
/// Compiles a rule, and compares what IL and the interpreter print for it. An OTTL rule may have the name of its
/// context as its first line.
/// </summary>
internal partial class RuleTarget(Dialect dialect) : FuzzTarget
{
    private static readonly string[] Scalars =
    [
        "0", "1", "-1", "2", "64", "2147483648", "9223372036854775807", "-9223372036854775807", "0.0", "-1.5",
        "1.0e308", "true", "\"\"", "\"a\"", "\"é😀\"", "\"(\"", "\"%\"", "\"$1\"", "\"12\"", "\"(a)|b*\"",
    ];

    public override IEnumerable<string> Seeds => dialect switch
    {
        Dialect.Ottl =>
        [
            .. Corpus.CasesOf(dialect).Select(
                ruleCase => $"{ruleCase.Option("context", ValueKind.String)?.AsString()}\n{ruleCase.Source}"),
            .. Examples.Select(example => $"log\n{example}"),
            .. Corpus.CallsOf(dialect, index => $"log.attributes[\"x{index}\"]").Select(
                call => char.IsUpper(call[0]) ? $"set(log.attributes[\"r\"], {call})" : call),
        ],
        Dialect.Tql => [.. Sources, .. Examples, .. Corpus.CallsOf(dialect, index => $"x{index}")],
        Dialect.DataPrepper => [.. Sources, .. Examples, .. Corpus.CallsOf(dialect, index => $"/x{index}")],
        _ => [.. Sources, .. Examples],
    };

    public override IEnumerable<string> Words => Corpus.WordsOf(dialect);

    public override IEnumerable<string> Operands => Scalars.Concat(dialect switch
    {
        Dialect.Ottl =>
        [
            "nil", "[]", "[1, \"a\", nil]", "{}", "{\"a\": [1]}", "0x00ff", "Now()", "Duration(\"-1h\")", "log.body",
            "log.attributes", "log.attributes[\"y\"]", "log.cache[\"a\"][0]", "log.time", "log.span_id", "span.events",
            "resource", "metric.data_points", "SPAN_KIND_CLIENT", "SHA256", "(k, v) => v", "(v) => true", "1 / 0",
        ],
        Dialect.Tql =>
        [
            "null", "[]", "[1, null]", "[\"a\"]", "{}", "{a: [1]}", "b\"\\xff\"", "18446744073709551615", "0s", "-1ns",
            "292y", "2262-04-11", "1677-09-22", "::1", "10.0.0.0/8", "x", "y", "z.a?", "this", "@name", "move x", "$v",
            "x => x", "(a, b) => a", "f\"{x}\"", "...x", "secret(\"a\")", "(0.0 / 0.0)", "_",
        ],
        Dialect.DataPrepper =>
            ["null", "/x", "/y", "/x/0", "/", "\"/x\"", "{1, \"a\"}", "{}", "integer", "-2147483648"],
        Dialect.Mtail => ["$0", "$1", "$2", "$x", "/a/", "/(\\d+)/", "/(.*)/", "n", "n[1]", "n++", "timestamp()", "1h"],
        _ => ["a", "a.b", "[]", "[1, \"a\"]", "'a'", "trace.has(a)", "count(a)", "a.where(b == 1)"],
    });

    protected virtual string FileName => "rule";

    [GeneratedRegex("random|uuid", RegexOptions.IgnoreCase)]
    private static partial Regex Chance { get; }

    private IEnumerable<string> Sources => Corpus.CasesOf(dialect).Select(ruleCase => ruleCase.Source);

    private IEnumerable<string> Examples => Languages.Of(dialect).Functions.All
        .Select(function => function.Description.Example)
        .OfType<string>()
        .Concat(Corpus.Examples($"*.{Languages.NameOf(dialect)}"));

    public override bool Run(string input)
    {
        var options = new CompileOptions
        {
            Dialect = dialect,
            Backend = Backend.Interpreter,
            FileName = FileName,
            TimeProvider = new FakeTimeProvider(),
            SecretResolver = name => name,

            // This also keeps rules out of the cache, so that an input takes the same path each time.
            EnvironmentResolver = name => name.Length > 1 ? null : name,
        };
        if (dialect == Dialect.Ottl
            && input.Split('\n', 2) is [string first, string rest]
            && Enum.TryParse(first, ignoreCase: true, out ItemLevel level)
            && Enum.IsDefined(level))
        {
            (input, options) = (rest, options with { OttlContext = level, ErrorMode = ErrorMode.Ignore });
        }

        bool compiles =
            RuleCompiler.TryCompile(input, options, out CompiledRule? rule, out IReadOnlyList<Diagnostic> diagnostics);
        if (compiles == string.Concat(diagnostics).Contains(": error RC", StringComparison.Ordinal))
        {
            throw new AssertionException("A rule must either compile or have an error.");
        }

        if (rule is not null)
        {
            byte[] file = Inputs.For(rule);
            string expected = Outcome(rule, file);
            string actual = Outcome(RuleCompiler.Compile(input, options with { Backend = Backend.IL }), file);
            RequireSame(expected, Chance.IsMatch(input) ? expected : actual);
        }

        return compiles;
    }

    private static string Outcome(CompiledRule rule, byte[] file) =>
        Inputs.Run(rule, file).Printed + (rule.IsExpression ? Inputs.Run(rule, file, printsValues: true).Printed : "");
}
