using System.Text.RegularExpressions;
using Rulec.Runtime.Json;
using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

/// <summary>A base for tests that run rules in a process with little heap and time.</summary>
internal abstract class CappedFixture(Backend backend) : BackendFixture(backend)
{
    protected const string Event = """{"a":1,"b":true,"s":"ab","l":[0]}""";
    protected const string Logs =
        """{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":"ab"}}]}]}]}""";

    protected static string Repeat(string text, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(number => text.Replace("#", $"{number}")));

    protected static ValueMap Case(string dialect, string source, string? input = null, string expect = "null") => new()
    {
        ["dialect"] = dialect,
        ["source"] = source,
        ["input"] = JsonValueReader.Parse(input ?? dialect switch
        {
            "ottl" => Logs,
            "mtail" => """["ab"]""",
            "betrace" => """[[{"name":"a"}]]""",
            _ => $"[{Event}]",
        }),
        ["expect"] = JsonValueReader.Parse(expect),
    };

    protected void AssertAllPass(params ValueMap[] cases) => Run(cases, setUp: "true");

    protected ValueMap[] Run(ValueMap[] cases, string setUp, string options = "")
    {
        using var folder = new TemporaryFolder();
        folder.Write("cases.jsonl", string.Join<ValueMap>('\n', cases));

        CommandResult result =
            RulecProcess.Shell(folder, $"{setUp}; rulec test --json cases.jsonl --backend {BackendName} {options}");

        string problems = Regex.Replace(result.Error, ".* expects nothing.*\n", "");
        Assert.That(result.Status, Is.Zero, problems[..Math.Min(problems.Length, 2000)]);
        return [.. result.Output.TrimEnd().Split('\n').Select(line => JsonValueReader.Parse(line).AsMap())];
    }

    protected CommandResult RunRule(string dialect, string rule, string options = "")
    {
        using var folder = new TemporaryFolder();
        folder.Write($"r.{dialect}", rule);
        folder.Write("input", dialect == "ottl" ? Logs : Event);
        return RulecProcess.Shell(folder, $"rulec run r.{dialect} input --backend {BackendName} {options} > /dev/null");
    }
}
