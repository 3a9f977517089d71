using System.Text;
using Rulec.Compiling;
using Rulec.Functions;
using Rulec.Tests.Support;

namespace Rulec.Tests.Docs;

/// <summary>A function's attribute is its documentation and its first test.</summary>
internal sealed class FunctionReferenceTests
{
    private static IEnumerable<TestCaseData> Functions =>
        from dialect in Languages.All
        from name in FunctionsOf(dialect).Select(overloads => overloads.Key)
        select new TestCaseData(dialect, name);

    private static IEnumerable<Dialect> DialectsWithFunctions =>
        Languages.All.Where(dialect => FunctionsOf(dialect).Any());

    [TestCaseSource(nameof(Functions))]
    public void ExampleGivesItsResultOnEveryBackend(Dialect dialect, string name)
    {
        RuleFunctionAttribute[] documented = [.. Documented(Languages.Of(dialect).Functions.Named(name))];

        Assert.That(documented, Is.Not.Empty, "One overload needs a summary and an example.");
        foreach (RuleFunctionAttribute function in documented)
        {
            Assert.That(function.Example, Does.Contain(name));
            foreach (Backend backend in Enum.GetValues<Backend>())
            {
                // Only a function that is not deterministic leaves its result out.
                string result = FunctionExamples.Run(dialect, backend, function.Example!, function.Input);
                Assert.That(result, function.Result is null ? Is.Not.Empty : Is.EqualTo(function.Result));
            }
        }
    }

    [TestCaseSource(nameof(DialectsWithFunctions))]
    public void ReferenceIsCurrent(Dialect dialect)
    {
        string name = Languages.NameOf(dialect);
        var page = new StringBuilder($"# Functions of {name}\n\n");
        page.Append("Generated from the functions' attributes. The tests run every example. ");
        page.Append("An argument in brackets is optional, and `...` repeats.\n");
        foreach (IGrouping<string, Function> overloads in FunctionsOf(dialect))
        {
            AppendFunction(page, overloads);
        }

        GeneratedFile.AssertCurrent($"docs/functions/{name}.md", page.ToString());
    }

    private static IEnumerable<IGrouping<string, Function>> FunctionsOf(Dialect dialect) =>
        Languages.Of(dialect).Functions.All
            .GroupBy(function => function.Name)
            .OrderBy(group => group.Key, StringComparer.Ordinal);

    private static IEnumerable<RuleFunctionAttribute> Documented(IEnumerable<Function> overloads) =>
        overloads.Select(function => function.Description).Where(description => description.Summary is not null);

    private static void AppendFunction(StringBuilder page, IGrouping<string, Function> overloads)
    {
        page.Append("\n## ").Append(overloads.Key).Append("\n\n");
        page.AppendJoin(", ", overloads.Select(function => $"`{function}`").Distinct()).Append('\n');
        foreach (RuleFunctionAttribute function in Documented(overloads))
        {
            page.Append('\n').Append(function.Summary).Append("\n\n");
            AppendIndented(page, "rule:   ", function.Example);
            AppendIndented(page, "input:  ", function.Input);
            AppendIndented(page, "result: ", function.Result);
        }
    }

    private static void AppendIndented(StringBuilder page, string label, string? text)
    {
        foreach (string line in text?.TrimEnd().Split('\n') ?? [])
        {
            page.Append($"    {label}{line}".TrimEnd()).Append('\n');
            label = new string(' ', label.Length);
        }
    }
}
