using System.Text;
using Rulec.Files;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

/// <summary>The <c>read_</c> and <c>write_</c> operators. In the expected JSON, an apostrophe is a quote.</summary>
internal sealed class FormatOperatorTests(Backend backend) : BackendFixture(backend)
{
    private const string Table = "name,n,note\nZoë,1,x\nBob,2,y\n";
    private const string Events = "{'name':'Zoë','n':1,'note':'x'}\n{'name':'Bob','n':2,'note':'y'}\n";
    private const string Modern = "<165>1 - host app - - - ";

    [TestCase(Table, "")]
    [TestCase("name,n,note\r\nZoë,1,x\r\nBob,2,y", "")]
    [TestCase("name,n,note\rZoë,1,x\rBob,2,y\r", "")]
    [TestCase("name;n;note\nZoë;1;x\nBob;2;y\n", "")]
    [TestCase("name\tn\tnote\nZoë\t1\tx\nBob\t2\ty\n", "")]
    [TestCase("sep=:\r\nname:n:note\r\nZoë:1:x\r\nBob:2:y\r\n", "")]
    [TestCase("\n,,\nname,n,note\n\nZoë,1,x\n,,\nBob,2,y\n\n", "")]
    [TestCase("name,n,note,,\nZoë,1,x,,\nBob,2,y,\n", "")]
    [TestCase("\"name\",\"n\",\"note\"\n\"Zoë\",\"1\",'x'\nBob,2,y\n", "")]
    [TestCase("Visits in May\n\n" + Table, "(1): warning: this line is skipped, as a title above the header")]
    [TestCase("Visits,,\n" + Table, "(1): warning: this line is skipped")]
    [TestCase("Visits, May;;\r\n;;\r\nname;n;note\r\nZoë;1;x\r\nBob;2;y\r\n", "(1): warning: this line is skipped")]
    [TestCase("name,n,note\nZoë,1,x,lost\nBob,2,y\n", "(2): warning: the header has 3 fields, but the row has 4")]
    public void ATableAsSavedGivesTheEventsOfACleanOne(string table, string warning) =>
        AssertGives(Run("read_csv", table), Events, warning);

    [TestCase("utf-8", "")]
    [TestCase("utf-16", "")]
    [TestCase("utf-16BE", "")]
    [TestCase("windows-1252", "(2): warning: the text is not UTF-8, so it is read as Windows-1252")]
    public void ATableMayBeInAnyEncodingThatExcelSaves(string name, string warning)
    {
        using var folder = new TemporaryFolder();
        Encoding encoding = TextStreams.FindEncoding(name)!;
        string path = folder.Write("table.csv", "");
        File.WriteAllBytes(path, [.. encoding.Preamble, .. encoding.GetBytes(Table)]);

        AssertGives(Run("read_csv", "", path), Events, warning);
    }

    [TestCase("read_csv", "a,b\r\n\"x\r\n\r\n#\"\"y\",2\r\n", "{'a':'x\\n\\n#\\'y','b':2}\n", "")]
    [TestCase("read_csv", "a,b\n5\" disk,1\n3\" disk,2\n", "{'a':'5\\' disk','b':1}\n{'a':'3\\' disk','b':2}\n", "")]
    [TestCase("read_csv", "a,b,c\n1;2,,\"\"\n", "{'a':[1,2],'b':null,'c':''}\n", "")]
    [TestCase("read_csv", "tags\na;b\nc;d\n", "{'tags':['a','b']}\n{'tags':['c','d']}\n", "")]
    [TestCase("read_csv", "a,b\n1\n", "{'a':1,'b':null}\n", "the header has 2 fields, but the row has 1")]
    [TestCase("read_csv", "a;b\n1.234,5;x\n", "{'a':1234.5,'b':'x'}\n", "read as numbers with a decimal comma")]
    [TestCase("read_csv", "a, b\n1, 2\n", "{'a':1,'b':' 2'}\n", "a space follows each separator")]
    [TestCase("read_csv", "a,a\n1,2\n", "{'a':[1,2]}\n", "the header has 'a' more than once")]
    [TestCase("read_csv", "", "", "")]
    [TestCase("read_csv auto_fill=true", "a,b\n1\n", "{'a':1,'b':null}\n", "")]
    [TestCase("read_csv auto_expand=true", "a\n1,2\n", "{'a':1,'unnamed1':2}\n", "")]
    [TestCase("read_csv header=\"a,b\", raw=true", "1,2\n", "{'a':'1','b':'2'}\n", "")]
    [TestCase("read_csv header=[\"r.a\"], unflatten_separator=\".\"", "1\n", "{'r':{'a':1}}\n", "")]
    [TestCase("read_csv comments=true, null_value=\"?\"", "# a b\na\n#c\n?\n", "{'a':null}\n", "")]
    [TestCase("read_csv | head 1", "a\n1\n\"open\n", "{'a':1}\n", "")]
    [TestCase("read_tsv | m = @name", "a\tb\n1,2\t-\n", "{'a':[1,2],'b':null,'m':'tenzir.tsv'}\n", "")]
    [TestCase("read_lines", "a\r\n\nb", "{'line':'a'}\n{'line':''}\n{'line':'b'}\n", "")]
    [TestCase("read_lines skip_empty=true | where line != \"b\"", "a\n\nb", "{'line':'a'}\n", "")]
    [TestCase("read_kv", "a=1 b=x y\n\n", "{'a':1,'b':'x y'}\n", "")]
    [TestCase("read_kv field_split=\",\", value_split=\":\"", "a:1,b:2", "{'a':1,'b':2}\n", "")]
    [TestCase("read_kv selector=\"t:fw\" | select m = @name", "t=flow", "{'m':'fw.flow'}\n", "")]
    [TestCase("read_cef | select extension", "CEF:0|A|B|1|2|N|7|dpt=22", "{'extension':{'dpt':22}}\n", "")]
    [TestCase("read_ndjson schema=\"s\" | m = @name", "{\"p\":1.10}", "{'p':1.10,'m':'s'}\n", "")]
    [TestCase("read_json raw=true | select k = type_of(a[0]).kind", "{\"a\":[\"1s\"]}", "{'k':'string'}\n", "")]
    [TestCase("read_csv raw=true | sort a", "a\n9s\n10s\n", "{'a':'10s'}\n{'a':'9s'}\n", "")]
    [TestCase("read_json arrays_of_objects=true", "[{\"a\":1},\n{}]", "{'a':1}\n{}\n", "")]
    [TestCase(
        "read_syslog | select message", $"{Modern}a\n b\n{Modern}c", "{'message':'a\\n b'}\n{'message':'c'}\n", "")]
    [TestCase("read_syslog raw_message=r.raw | select r", $"{Modern}a", $"{{'r':{{'raw':'{Modern}a'}}}}\n", "")]
    [TestCase("read_syslog | select m = @name", "<34>Oct 11 22:14:15 h a: b", "{'m':'syslog.rfc3164'}\n", "")]
    [TestCase("read_syslog", "junk", "{'syslog_message':'junk'}\n", "not a syslog message")]
    [TestCase(
        "read_syslog octet_counting=true | select message",
        $"26 {Modern}é28 {Modern}a\r\nb\n",
        "{'message':'é'}\n{'message':'a\\r\\nb'}\n",
        "")]
    public void AReaderMakesEvents(string rule, string input, string output, string warning) =>
        AssertGives(Run(rule, input), output, warning);

    [TestCase("read_csv", "a,b\n\"open,1\nx,2\n", "{'a':'x','b':2}\n", "(2): error: a field opens with a quote")]
    [TestCase("read_csv", "a\n\"open\n\"x\"\n", "{'a':'x'}\n", "(2): error: a field opens with a quote")]
    [TestCase("read_csv", "{\"a\":1,\"b\":2}", "", "(1): error: this is JSON, not a table")]
    [TestCase("read_cef | select name", "junk\nCEF:0|A|B|1|2|N|7|", "{'name':'N'}\n", "(1): error: the text is not")]
    [TestCase("read_syslog octet_counting=true", Modern, "", "does not start with its length")]
    [TestCase("read_syslog octet_counting=true", $"99 {Modern}", "", "shorter than its length")]
    [TestCase("write_csv", "{\"a\":1}\n{\"b\":2}\n{\"a\":3}", "a\n1\n3\n", "(2): error: an event is not written")]
    public void WhatCannotBeReadOrWrittenIsAnError(string rule, string input, string output, string error)
    {
        CommandResult result = Run(rule, input);

        Assert.That((result.Status, result.Output), Is.EqualTo((1, output.Replace('\'', '"'))));
        Assert.That(result.Error, Does.Contain(error));
    }

    [TestCase("write_ndjson", "{'r':{'a':1},'xs':[1,null]}\n{'xs':[],'r':null}\n")]
    [TestCase("write_ndjson strip=true", "{'r':{'a':1},'xs':[1]}\n{}\n")]
    [TestCase("select r | write_json", "{\n  'r': {\n    'a': 1\n  }\n}\n{\n  'r': null\n}\n")]
    [TestCase("select xs | write_ndjson arrays_of_objects=true", "[{'xs':[1,null]},\n{'xs':[]}]\n")]
    [TestCase("discard | write_json arrays_of_objects=true", "[]\n")]
    [TestCase("write_csv", "r.a,xs\n1,1;\n,\n")]
    [TestCase(
        "head 1 | s = \"a,b\" | write_csv no_header=true, null_value=\"?\", list_separator=\"+\"", "1,1+?,'a,b'\n")]
    public void AWriterPrintsEvents(string rule, string output) => AssertGives(
        Run(rule, "{\"r\": {\"a\": 1}, \"xs\": [1, null]}\n{\"xs\": [], \"r\": null}\n"), output, warning: "");

    [Test]
    public void ALongRowLosesNoOther() => WhatCannotBeReadOrWrittenIsAnError(
        "read_csv", $"a\n{new string('x', 20_000_000)}\n1\n", "{'a':1}\n", "(2): error: the line is longer than");

    [Test]
    public void AWriterTakesNoOtherFormat() => Assert.That(
        Run("write_csv", "{}", "--output", "tql"),
        Is.EqualTo(new CommandResult(1, "", "rulec: the pipeline ends with 'write_csv', so it takes no --output.\n")));

    [TestCase("read_csv", "read_csv")]
    [TestCase("write_ndjson strip=true", "write_ndjson")]
    public void TheLibraryRefusesAFormatThatWouldChangeTheResult(string source, string name)
    {
        // The padding has it saved in a pack too.
        foreach (CompiledRule rule in Differential.Compile(source.PadRight(32), OptionsFor(Dialect.Tql)).Rules)
        {
            Assert.That(() => rule.Mutator, Throws.InvalidOperationException.With.Message.Contain($"'{name}'"));
            Assert.That(() => rule.Transform([], new()), Throws.InvalidOperationException);
        }
    }

    [Test]
    public void TheLibraryTakesEventsForPlainJson()
    {
        var context = Context.FromJson("""{"a": 1}""");

        Compile("read_json | b = a | write_json", Dialect.Tql).Mutator(context);

        Assert.That(context.Event.ToString(), Is.EqualTo("""{"a":1,"b":1}"""));
    }

    [Test]
    [Category(Categories.Slow)]
    public void OnlyATableLoadsSep()
    {
        // More is written than a pipe holds, so the reader is at work by the time that its libraries are listed.
        const string Script = """
            for reader in read_kv read_csv; do
                echo "$reader | discard" > rule.tql
                mkfifo $reader
                dotnet "$RULEC" run rule.tql $reader &
                exec 3> $reader
                seq 100000 >&3
                echo $reader $(grep -o '/Sep.dll' /proc/$!/maps | sort -u)
                exec 3>&-
                wait
            done
            """;
        using var folder = new TemporaryFolder();

        Assert.That(RulecProcess.Shell(folder, Script).Output, Is.EqualTo("read_kv\nread_csv /Sep.dll\n"));
    }

    private static void AssertGives(CommandResult result, string output, string warning)
    {
        Assert.That((result.Status, result.Output), Is.EqualTo((0, output.Replace('\'', '"'))), result.Error);
        Assert.That(result.Error, warning.Length == 0 ? Is.Empty : Does.Contain(warning));
    }

    private CommandResult Run(string rule, string input, params string[] options) =>
        CommandLine.RulecOnRule("run", "rule.tql", rule, input, ["--backend", BackendName, .. options]);
}
