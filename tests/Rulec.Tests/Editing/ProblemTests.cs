using CsCheck;
using Rulec.Settings;
using Rulec.Tests.Fuzzing;
using Rulec.Tests.Support;
using Rulec.Tooling.Editing;
using static Rulec.Tests.Editing.Marked;

namespace Rulec.Tests.Editing;

internal sealed class ProblemTests
{
    [TestCase("ottl", "set(log.body, «Concta|Concat»([], \"\"))")]
    [TestCase("ottl", "set(«log.bdy|log.body», 1)")]
    [TestCase("ottl", "log.flags > «SEVERITY_NUMBER_WRAN|SEVERITY_NUMBER_WARN»")]
    [TestCase("ottl", "set(log.body, ParseCSV(log.body, \"a\", «delimter|delimiter»=\";\"))")]
    [TestCase("yaml", Statements + "      - \"set(log.attributes[\\\"😀\\\"], «Lenn|Len»(log.body))\"")]
    [TestCase("yaml", Statements + "      - context: log\n        statements: ['set(«bdy|log.body», 1)']")]
    [TestCase("yaml", "processors:\n  transform:\n    error_mode: \"«ignor|ignore»\"")]
    [TestCase("yaml", "transform:\n  «log_statments|log_statements»: []")]
    [TestCase("yaml", "«procesors|processors»:\n  transform:\n    log_statements: []")]
    [TestCase("yaml", Prepper + "        routes: [«all-erors|all-errors»]\n  route:\n    - all-errors: /a == 1")]
    [TestCase("yaml", Library + "    condition: «trace.hs|trace.has»(a)")]
    [TestCase("dataprepper", "«lenght|length»(/a) > 1")]
    [TestCase("dataprepper", "/a typeof «strng|string»")]
    [TestCase("dataprepper", "/a == 1 «adn|and» /b == 2")]
    [TestCase("betrace", "trace.has(a) and «nto|not» trace.has(b)")]
    [TestCase("betrace", "when { «cuont|count»(a) > 1 } never { b }")]
    [TestCase("mtail", "counter lines\n/x/ {\n  «linse|lines»++\n}")]
    [TestCase("mtail", "gauge g\n/(?P<size>\\d+)/ {\n  g = $«szie|size»\n}")]
    [TestCase("mtail", "def syslog {\n  next\n}\n@«syslgo|syslog» {\n}")]
    [TestCase("tql", "«selcet|select» a")]
    [TestCase("tql", "let $limit = 1\nhead «$limt|$limit»")]
    [TestCase("tql", "deduplicate a, «limt|limit»=2")]
    [TestCase("tql", "\uFEFFx = a.«to_uper|to_upper»()")]
    public void AFixPutsTheSuggestedNameInPlaceOfTheWrongOne(string extension, string text)
    {
        string[] parts = text.Split('«', '|', '»');
        var marked = new Marked(extension, parts[0] + parts[1] + parts[3]);
        Fix fix = marked.Document.Problems.Select(problem => problem.Fix).OfType<Fix>().Single();
        string mended = marked.Replace(fix.Range, fix.NewText);

        Assert.That(mended, Is.EqualTo(parts[0] + parts[2] + parts[3]));
        Assert.That(new Marked(extension, mended).Document.Problems, Is.Empty);
    }

    [TestCase("")]
    [TestCase("just text")]
    [TestCase("a: [never closed\nb: 'nor this")]
    [TestCase("- one\n- two: 2")]
    [TestCase("apiVersion: v1\nkind: Role\nrules:\n  - verbs: [get]\n---\nkind: Service")]
    [TestCase("metadata:\n  name: {{ .Release.Name }}\n{{- if .Values.a }}\nspec: 1\n{{- end }}")]
    [TestCase("rules:\n  - id: no-eval\n    pattern: eval(...)")]
    [TestCase("rules:\n  - name: adult\n    condition: age > 18")]
    [TestCase("rules: []")]
    [TestCase("route:\n  receiver: team\n  routes:\n    - match: {a: b}")]
    [TestCase("routes:\n  - get: /users/:id\n  - pattern: example.org/*")]
    [TestCase("source:\n  type: mysql\nsink:\n  type: doris\nroute:\n  - source-table: a\n    sink-table: b")]
    [TestCase("spec:\n  source:\n    ref: a\n  sink:\n    ref: b")]
    [TestCase("processors:\n  - add_host_metadata: ~\noutput.console: {}")]
    [TestCase("transform:\n  resize: 224")]
    [TestCase("filter:\n  paths: [src]")]
    [TestCase("model: a\nepochs: 2\nprocessors:\n  filter:\n    size: 3")]
    [TestCase("receivers:\n  otlp:\nprocessors:\n  batch:\nservice:\n  pipelines: {}")]
    public void NothingIsSaidOfOtherYaml(string text)
    {
        var document = new RuleDocument("other.yaml", text);

        Assert.That(document.Problems, Is.Empty);
        Assert.That(Enumerable.Range(0, text.Length + 1).SelectMany(at => document.CompleteAt(at).Items), Is.Empty);
    }

    [TestCase(Statements + "      - 'set(log.body")]
    [TestCase("receivers:\n  a: b: c\n" + Statements)]
    [TestCase(Prepper + "  route: [")]
    [TestCase(Library + "    condition: \"trace")]
    public void BrokenYamlOfOursIsReported(string text) =>
        Assert.That(new RuleDocument("a.yml", text).Problems.Single().Message, Does.Contain("not valid YAML"));

    [Test]
    public void EveryExampleIsKnownForRules()
    {
        string[] files = [.. Corpus.Examples("*.yaml").Except(Corpus.Examples("package.yaml"))];

        Assert.That(files, Is.Not.Empty);
        Assert.That(
            files.Where(text => Reading.Open(text, new CompileOptions { FileName = "a.yaml" }) is null), Is.Empty);
    }

    [Test]
    public void TheEnvironmentIsNotRead() => Assert.That(
        new Marked("yaml", Statements + "      - set(log.body, \"${env:PATH}\")").Document.Problems.Single().Message,
        Does.Contain("'PATH' is not set"));

    [TestCase("ottl", "")]
    [TestCase("yaml", "      - ")]
    public void MemoryOfEarlierVersionsChangesNoAnswer(string extension, string indent)
    {
        Gen<string> line = Gen.OneOfConst(
            "set(log.body, Len(log.body))",
            "set(span.name, \"a\")",
            "set(resource.attributes[\"a\"], 1) where log.flags == 1",
            "set(resource.attributes[\"a\"], 1)",
            "set(log.span_id, SpanID(\"zz\"))",
            "set(body, 1)",
            "IsMatch(log.body, \"a\")",
            "set(log.body, Lenn(1))",
            "set(log.body,");
        var memory = new RuleMemory();

        line.Array[1, 4].Check(samples: 150, lines =>
        {
            string text =
                (extension == "yaml" ? Statements : "") + string.Concat(lines.Select(each => $"{indent}{each}\n"));
            var fresh = new RuleDocument($"a.{extension}", text);
            var later = new RuleDocument($"a.{extension}", text) { Memory = memory };

            Assert.That(later.Problems, Is.EqualTo(fresh.Problems));
            Assert.That(later.HoverAt(text.Length - 4), Is.EqualTo(fresh.HoverAt(text.Length - 4)));
        });
    }

    [Test]
    public void NoCutOrMangledTextBreaksAnAnswer()
    {
        string[][] seeds = [.. new EditorTarget().Seeds.Select(seed => seed.Split('\n', 2))];
        Gen<string> junk =
            Gen.OneOfConst("", "\"", "'", "(", "}", "[", "\n", "\r", "\t", ": ", "$", "\uD83D", "😀", "\0", "\\");
        Gen<(string Extension, string Text, int At)> edits =
            from extension in Gen.OneOfConst([.. seeds.Select(seed => seed[0]).Distinct()])
            from text in Gen.OneOfConst([.. seeds.Where(seed => seed[0] == extension).Select(seed => seed[1])])
            from at in Gen.Int[0, text.Length]
            from resume in Gen.OneOf(Gen.Int[at, Math.Min(at + 9, text.Length)], Gen.Const(text.Length))
            from inserted in junk
            select (extension, text[..at] + inserted + text[resume..], at);

        edits.Check(samples: 300, edit => EditorTarget.Question(
            new RuleDocument($"rule.{edit.Extension}", edit.Text),
            Enumerable.Range(edit.At - 4, 9).Append(edit.Text.Length).Where(at => at >= 0 && at <= edit.Text.Length)));
    }
}
