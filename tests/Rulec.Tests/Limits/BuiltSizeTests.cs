using Rulec.Tests.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

internal sealed class BuiltSizeTests(Backend backend) : CappedFixture(backend)
{
    private const string SmallHeap = "export DOTNET_GCHeapHardLimit=0x20000000";

    [TestCase("s + s")]
    [TestCase("f\"{s}{s}\"")]
    [TestCase("f\"{[1000, 2000]}\"")]
    [TestCase("{a: [null, null], b: 1}.print_csv(null_value=s)")]
    [TestCase("{a: 1, b: 2, c: 3}.print_kv(field_separator=s)")]
    [TestCase("secret(\"a\") + s")]
    [TestCase("s.replace_regex(\"^a\", \"xx\")")]
    public void TqlKeepsToTheLengthOfATextInAPackToo(string expression)
    {
        CompileOptions options = OptionsFor(Dialect.Tql) with { Limits = new() { TextLength = 8 } };
        string source = $"a = {expression}";
        CompiledRule[] rules = [RuleCompiler.Compile(source, options), SavedPack.Compile(source, options, out _)!];
        foreach (CompiledRule rule in rules)
        {
            var context = Context.FromJson("""{"s":"abcdefgh"}""");

            rule.Mutator(context);

            Assert.That(context.Outputs[0]["a"].IsNull);
            Assert.That(
                context.Errors.Select(error => error.Message).Concat(rule.Warnings.Select(warning => warning.Message)),
                Is.EqualTo(["the result may have at most 8 characters"]));
        }
    }

    [TestCase(Dialect.Tql, "\"abcde\" + \"fghij\"")]
    [TestCase(Dialect.Tql, "\"abcde\".repeat(2)")]
    [TestCase(Dialect.DataPrepper, "\"abcde\" + \"fghij\"")]
    [TestCase(Dialect.Ottl, """Concat(["abcde", "fghij"], "")""")]
    [TestCase(Dialect.Ottl, """Format("%10d", [1])""")]
    public void FoldingKeepsToTheLengthOfAText(Dialect dialect, string source)
    {
        CompileOptions options = OptionsFor(dialect) with { OttlContext = ItemLevel.Log };
        source = dialect == Dialect.Ottl ? $"Len({source}) == 10" : source;
        Value With(int length) => RuleCompiler
            .Compile(source, options with { Limits = new() { TextLength = length } })
            .Evaluator(new Context());

        Assert.That((With(10).IsNull, With(9).IsNull), Is.EqualTo((false, true)));
    }

    [TestCase(Dialect.Ottl, "set(log.cache[\"#\"], ToUpperCase(log.body))\nset(log.body, log.cache[\"#\"])\n")]
    [TestCase(Dialect.Ottl, "set(log.attributes[\"a\"], log.attributes[\"xs\"])\n")]
    [TestCase(Dialect.Mtail, "text t#\n/^(.*)$/ {\nt# = $1\n}\n")]
    [TestCase(Dialect.DataPrepper, "\"#\" + /s == \"\" or ")]
    public void WhatAnItemBuildsIsBoundedInTotal(Dialect dialect, string part)
    {
        CompileOptions options = OptionsFor(dialect) with { Limits = new() { ValueBytes = 10_000 } };
        IEnumerable<string> ErrorsOf(int parts)
        {
            string source = Repeat(part, parts) + (dialect == Dialect.DataPrepper ? "false" : "");
            CompiledRule rule = RuleCompiler.Compile(source, options);
            string text = new('a', 1000);
            var context = new Context { Event = { ["s"] = text }, Line = text.AsMemory(), Log = { Body = text } };
            context.Log.Attributes["xs"] = new List<Value>(new Value[125]);
            (rule.IsExpression ? item => rule.Predicate(item) : rule.Mutator)(context);
            return context.Errors.Select(error => error.Message);
        }

        Assert.That(ErrorsOf(parts: 3), Is.Empty);
        Assert.That(ErrorsOf(parts: 6), Is.EqualTo(["the rule builds too much data"]));
    }

    [TestCase("")]
    [TestCase("--limit text-length=1000000")]
    [Category(Categories.Slow)]
    public void DoublingInTqlFitsASmallHeapAndLosesNoEvent(string options)
    {
        using var folder = new TemporaryFolder();
        folder.Write("r.tql", Repeat("s = s + s\n", 25) + "s = s.length_bytes()");
        folder.Write("events", "{\"s\":\"abcdefgh\"}\n{\"s\":\"\"}\n");

        CommandResult result =
            RulecProcess.Shell(folder, $"{SmallHeap}; rulec run r.tql events --backend {BackendName} {options}");

        Assert.That(result.Output, Is.EqualTo("{\"s\":null}\n{\"s\":0}\n"));
        Assert.That(result.Error, Does.Contain("warning").And.Not.Contain("OutOfMemory"));
    }

    [Test]
    [Category(Categories.Slow)]
    public void DoublingInMtailFitsASmallHeap()
    {
        using var folder = new TemporaryFolder();
        folder.Write("r.mtail", $"text t\n/(.+)/ {{\nt = $1\n{Repeat("t = t + t\n", 40)}}}\n");
        folder.Write("lines", "abcdefgh\n");

        CommandResult result =
            RulecProcess.Shell(folder, $"{SmallHeap}; rulec run r.mtail lines --backend {BackendName} > /dev/null");

        Assert.That(result.Error, Does.Contain("too much data").And.Not.Contain("OutOfMemory"));
    }
}
