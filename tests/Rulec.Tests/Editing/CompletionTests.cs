using Rulec.Compiling;
using Rulec.Dialects.Tql;
using static Rulec.Tests.Editing.Marked;

namespace Rulec.Tests.Editing;

internal sealed class CompletionTests
{
    private const string Groups = "counter hits by a\n/(?P<verb>\\w+) (\\d+)/ {\n";

    [TestCase("ottl", "‸", "set IsMatch log.body", "body")]
    [TestCase("ottl", "set(log.body, 1)\n\n‸\nset(log.body, 2)", "delete_key", "")]
    [TestCase("ottl", "set(log.‸", "body attributes cache trace_id.string", "name set")]
    [TestCase("ottl", "set(span.status.‸, 1)", "code message", "name")]
    [TestCase("ottl", "set(log.body,\n  Con‸", "Concat SEVERITY_NUMBER_WARN nil", "set")]
    [TestCase("ottl", "set(log.body, ParseCSV(log.body, \"a\", ‸", "delimiter=", "target=")]
    [TestCase("yaml", Statements + "      - ‸", "set delete_key", "Concat scale_metric")]
    [TestCase(
        "yaml", Statements + "      - set(log.body, ‸\n", "SEVERITY_NUMBER_WARN", "SPAN_KIND_SERVER span.name body")]
    [TestCase("yaml", Statements + "      - 'set(log.‸\n      - set(log.body, 1)\n", "body", "")]
    [TestCase("yaml", Statements + "      - \"set(log.attributes[\\\"é😀\\\"], log.‸)\"", "body", "")]
    [TestCase("yaml", Statements + "      - >-\n        set(log.body,\n          resource.‸\n", "attributes", "body")]
    [TestCase("yaml", Statements + "      - context: log\n        statements: [\"set(‸\n", "body log.body", "")]
    [TestCase("yaml", Statements + "      - a: b: c\n      - set(log.‸", "body", "")]
    [TestCase(
        "yaml", "processors:\r\n  filter:\r\n    traces:\r\n      span:\r\n        - ‸\r\n", "name IsMatch", "set")]
    [TestCase(
        "yaml",
        "kind: ConfigMap\ndata:\n  a: |\n    processors:\n      transform:\n"
            + "        log_statements:\n          - set(log.‸\n",
        "body",
        "")]
    [TestCase("yaml", Prepper + "  route:\n    - a: /status == 1\n    - b: ‸", "contains /status", "")]
    [TestCase("yaml", Prepper + "  processor:\n    - drop_events:\n        drop_when: 'len‸", "length", "")]
    [TestCase("yaml", Prepper + "    - file:\n        path: logs-${len‸", "length", "")]
    [TestCase("yaml", Library + "    condition: trace.‸", "has count", "")]
    [TestCase("yaml", Library + "    condition: trace.has(‸", "pay", "amount")]
    [TestCase("yaml", Library + "    condition: |\n      trace.has(x).where(‸", "amount", "pay")]
    [TestCase("yaml", "rules:\n  - id: a\n    condition: ‸", "trace.has when", "")]
    [TestCase("dataprepper", "/user/id == 1 and /‸", "/user/id", "length")]
    [TestCase("dataprepper", "/a typeof ‸", "string big_decimal", "length")]
    [TestCase("betrace", "trace.has(a).wh‸", "where", "")]
    [TestCase("betrace", "when { a } always { ‸", "count a", "trace.has")]
    [TestCase("betrace", "when { a.‸", "where", "")]
    [TestCase("mtail", Groups + "  hits[$‸", "$verb $1 $2", "hits")]
    [TestCase("mtail", Groups + "}\n/(?P<other>.)/ { hits[$‸]++ }\n", "$other", "$verb")]
    [TestCase("mtail", "/(?P<n>\\d+)/ && $‸", "$n", "")]
    [TestCase("mtail", "def d {\n/(?P<date>.)/ {\nnext\n}\n}\n@d {\n  strptime($‸\n}\n", "$date", "")]
    [TestCase("mtail", "def d {\nnext\n}\n@‸", "@d", "counter")]
    [TestCase("mtail", "const IP /x/\n" + Groups + "  ‸\n}\ngauge later\n", "hits IP strptime del", "later")]
    [TestCase("mtail", "log_filter \"a\"\ncounter n\nbegin {\n  ‸", "n begin log_filter defined", "")]
    [TestCase("mtail", "/(?P<a>.)/ && /(?P<b>.)/ && defined($‸", "$a $b", "")]
    [TestCase("tql", "‸", "where summarize read_csv let", "")]
    [TestCase("tql", "where a | se‸", "select", "")]
    [TestCase("tql", "where user.name == host\nx = user.‸", "name to_upper", "host select")]
    [TestCase("tql", "let $a = 1\nif x {\n let $b = 2\n}\nlet $c = $‸\nlet $d = 1", "$a", "$b $c $d")]
    [TestCase("tql", "x = f\"{a.‸}\"", "to_upper", "")]
    [TestCase("tql", "deduplicate a, limit=1, ‸", "distance=", "limit=")]
    [TestCase("tql", "---\nargs:\n  named:\n    - name: size\n---\nhead $‸", "$size", "")]
    public void OffersWhatMayStandThere(string extension, string text, string offered, string withheld)
    {
        string[] labels = new Marked(extension, text).Labels;

        Assert.That(labels, Is.SupersetOf(offered.Split(' ')));
        Assert.That(labels.Intersect(withheld.Split(' ')), Is.Empty);
    }

    [TestCase("ottl", "set(log.body, \"a ‸\")")]
    [TestCase("ottl", "set(log.body, \"a ‸")]
    [TestCase("ottl", "# a note ‸\nset(log.body, 1)")]
    [TestCase("tql", "/* a\n‸\n*/ head")]
    [TestCase("tql", "head // ‸")]
    [TestCase("tql", "---\ndescription: ‸\n---\nhead")]
    [TestCase("mtail", "/a ‸/ {\n}")]
    [TestCase("yaml", "processors:\n  transform:\n    error_mode: ‸\n    log_statements: []")]
    [TestCase("yaml", Statements + "      - set(log.body, 1) # ‸")]
    public void OffersNothingOutsideCode(string extension, string text) =>
        Assert.That(new Marked(extension, text).Labels, Is.Empty);

    [TestCase("ottl", "\uFEFFset(log.bo‸, 1)", "body", "\uFEFFset(log.body, 1)")]
    [TestCase("mtail", Groups + "hits[$v‸]", "$verb", Groups + "hits[$verb]")]
    [TestCase("ottl", "set(log.\n  bo‸, 1)", "body", "set(log.\n  body, 1)")]
    [TestCase("betrace", "trace.h‸", "has", "trace.has")]
    [TestCase("dataprepper", "/a/b == /a/‸", "/a/b", "/a/b == /a/b")]
    public void AnItemReplacesWhatWasTyped(string extension, string text, string label, string expected)
    {
        var marked = new Marked(extension, text);

        Assert.That(marked.Labels, Does.Contain(label));
        Assert.That(marked.Replace(marked.Completions.Replaced, label), Is.EqualTo(expected));
    }

    [Test]
    public void EveryFunctionIsOfferedWithItsSummary([Values] Dialect dialect) => Assert.That(
        new Marked(Languages.NameOf(dialect), "‸").Completions.Items
            .Where(item => item is { Detail: not null, Documentation: not null })
            .Select(item => item.Label),
        Is.SupersetOf(Languages.Of(dialect).Functions.All.Select(function => function.Name).Distinct()));

    [Test]
    public void TheCompilerKnowsEachNamedParameterOfAnOperator()
    {
        IEnumerable<string> refusals =
            from summary in OperatorSummary.All
            from parameter in summary.Parameters
            where parameter.Contains('=', StringComparison.Ordinal)
            let subject = summary.Parameters[0].Contains('=', StringComparison.Ordinal) ? "" : "a, "
            let text = $"{summary.Name} {subject}{parameter.Trim('[').Split('=')[0]}=1"
            from problem in new Marked("tql", text).Document.Problems
            where problem.Code == "RC0201"
            select $"{text}: {problem.Message}";

        Assert.That(refusals, Is.Empty);
    }
}
