using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Rulec.Tests.Support;

namespace Rulec.Tests.Editing;

/// <summary>Sends <c>rulec lsp</c> a whole conversation at once, and reads what it wrote.</summary>
internal sealed class LanguageServerTests
{
    private const string Shutdown = """{"jsonrpc":"2.0","id":"last","method":"shutdown"}""";
    private const string Exit = """{"jsonrpc":"2.0","method":"exit"}""";
    private const string Ottl = "file:///a%20b/rule.ottl";

    private static readonly string Initialize = Message("initialize", new { capabilities = new { } }, id: 0);

    [Test]
    public void PositionsCountUtf16AndEveryKindOfLineBreak()
    {
        JsonNode[] answers = Talk(
            Initialize,
            Open(Ottl, "set(log.body, 1)\r\nset(log.body, 2)\nset(log.attributes[\"😀é\"], Lenn(log.body))"),
            Message(
                "textDocument/codeAction", new { textDocument = new { uri = Ottl }, range = Range(2, 28, 28) }, id: 1));

        JsonNode edit = Result(answers, 1)![0]!["edit"]!["changes"]![Ottl]![0]!;
        Assert.That(
            Diagnostics(answers)[0]!["range"]!.ToJsonString(), Is.EqualTo(JsonSerializer.Serialize(Range(2, 27, 31))));
        Assert.That(
            edit.ToJsonString(),
            Is.EqualTo(JsonSerializer.Serialize(new { range = Range(2, 27, 31), newText = "Len" })));
    }

    [Test]
    public void ChangesApplyInOrder()
    {
        object[] changes =
        [
            new { text = "head\rwhere \"😀\" == x" },
            new { range = Range(1, 14, 999), text = "nosuch(" },
            new { range = Range(99, 0, 0), text = ")" },
        ];
        JsonNode[] answers = Talk(
            Initialize,
            Open("untitled:1", "", language: "tql"),
            Message(
                "textDocument/didChange",
                new { textDocument = new { uri = "untitled:1", version = 7 }, contentChanges = changes }),
            Message("textDocument/didChange", new
            {
                textDocument = new { uri = "untitled:1", version = 8 },
                contentChanges = new[] { new { range = Range(0, 0, 4), text = "" } },
            }));

        Assert.That((int)answers[^1]["params"]!["version"]!, Is.EqualTo(8));
        Assert.That(
            Diagnostics(answers)[0]!["range"]!.ToJsonString(), Is.EqualTo(JsonSerializer.Serialize(Range(1, 14, 20))));
    }

    [Test]
    public void ClosingAFileClearsItsDiagnostics() => Assert.That(
        Diagnostics(Talk(
            Initialize, Open(Ottl, "set("),
            Message("textDocument/didClose", new { textDocument = new { uri = Ottl } }))),
        Is.Empty);

    [TestCase("file:///notes.txt", "plaintext", 0)]
    [TestCase("file:///rule", "ottl", 1)]
    [TestCase("file:///c%3A/RULE.OTTL", "", 1)]
    public void TheNameOrTheLanguageSaysWhetherAFileHoldsRules(string uri, string language, int errors) =>
        Assert.That(Diagnostics(Talk(Initialize, Open(uri, "set(", language))), Has.Count.EqualTo(errors));

    [TestCase("{not json", -32700)]
    [TestCase("""{"jsonrpc":"2.0","id":{},"method":7}""", -32700)]
    [TestCase("[]", -32700)]
    [TestCase("""{"id":5}""", -32700)]
    [TestCase("""{"jsonrpc":"2.0","id":5,"method":"no/such"}""", -32601)]
    [TestCase("""{"jsonrpc":"2.0","id":5,"method":"textDocument/hover","params":{"position":1}}""", -32602)]
    [TestCase("""{"jsonrpc":"2.0","id":5,"method":"textDocument/hover"}""", -32602)]
    [TestCase("""{"jsonrpc":"2.0","id":5,"result":null}""", null)]
    [TestCase("""{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":5}}""", null)]
    [TestCase("""{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":null}}""", null)]
    public void ABadMessageIsRefusedAndTheNextAnswered(string message, int? code)
    {
        JsonNode[] answers = Talk(Initialize, message, Open(Ottl, "set("), Ask("hover", Ottl, 0, 1));

        Assert.That(answers.Select(answer => (int?)answer["error"]?["code"]).Max(), Is.EqualTo(code));
        Assert.That(Result(answers, 1)!["contents"]!["value"]!.ToString(), Does.Contain("set(target"));
    }

    [Test]
    public void HalfOfASurrogatePairIsOneCharacter()
    {
        string open =
            Open(Ottl, "set(log.attributes[\"HALF\"], Lenn(1))").Replace("HALF", @"\ud83d", StringComparison.Ordinal);

        Assert.That((int)Diagnostics(Talk(Initialize, open))[^1]!["range"]!["start"]!["character"]!, Is.EqualTo(25));
    }

    [Test]
    public void ARequestIsRefusedBeforeInitializeAndAfterShutdown() => Assert.That(
        Talk(Ask("hover", Ottl, 0, 0), Initialize, Shutdown, Ask("hover", Ottl, 0, 0))
            .Select(answer => (int?)answer["error"]?["code"]),
        Is.EqualTo(new int?[] { -32002, null, null, -32600 }));

    [Test]
    public void TheStatusSaysWhetherShutdownCameBeforeExit()
    {
        Assert.That(Run(Initialize, Shutdown, Exit).Status, Is.Zero);
        Assert.That(Run(Initialize, Exit).Status, Is.EqualTo(1));
    }

    [Test]
    public void InputWithoutHeadersIsNamed() => Assert.That(
        CommandLine.RulecWithInput("Content-Length: many\r\n\r\n{}", "lsp"),
        Has.Property("Status").EqualTo(1).And.Property("Error").Contains("not the Language Server Protocol"));

    [TestCase(true, "[4,15]")]
    [TestCase(false, "\"target: any\"")]
    public void AParameterIsMarkedAsTheEditorCanShowIt(bool labelOffsetSupport, string label)
    {
        var signatureHelp = new { signatureInformation = new { parameterInformation = new { labelOffsetSupport } } };
        JsonNode[] answers = Talk(
            Message("initialize", new { capabilities = new { textDocument = new { signatureHelp } } }, id: 0),
            Open(Ottl, "set("),
            Ask("signatureHelp", Ottl, 0, 4));

        Assert.That(
            Result(answers, 1)!["signatures"]![0]!["parameters"]![0]!["label"]!.ToJsonString(), Is.EqualTo(label));
    }

    [TestCase("own")]
    [TestCase("workspace")]
    [TestCase("option")]
    public void AnOperatorLeadsToItsFileInAPackage(string how)
    {
        using var folder = new TemporaryFolder();
        string target = folder.Write("library #1/acme/operators/tag.tql", "tag = 1");
        string uri = UriOf(Path.Join(folder.Path, how == "own" ? "library #1/acme/pipelines" : "", "main.tql"));
        string[] messages =
        [
            Message("initialize", new { rootUri = how == "workspace" ? UriOf(folder.Path) : null }, id: 0),
            Open(uri, "acme::tag"),
            Ask("definition", uri, 0, 7),
        ];
        string[] options = how == "option" ? ["--package", Path.Join(folder.Path, "library #1")] : [];
        JsonNode[] answers = Read(CommandLine.RulecWithInput(Frame(messages), ["lsp", "--stdio", .. options]));

        Assert.That(Diagnostics(answers), Is.Empty);
        Assert.That(Result(answers, 1)!["uri"]!.ToString(), Is.EqualTo(UriOf(target)));
    }

    /// <summary>Requires that another build of the tool gives every kind of answer as this one does.</summary>
    public static void AssertAnswersAlike(string rulec)
    {
        const string Tql = "file:///rule.tql";
        string conversation = Frame(
        [
            Initialize,
            "{not json",
            Open(Tql, "let $n = 1\nx = to_uper(round($n))"),
            Ask("completion", Tql, 1, 4),
            Ask("signatureHelp", Tql, 1, 19),
            Ask("hover", Tql, 1, 19),
            Ask("definition", Tql, 1, 19),
            Message("textDocument/codeAction", new { textDocument = new { uri = Tql }, range = Range(1, 4, 4) }, id: 1),
            Shutdown,
            Exit,
        ]);
        using var folder = new TemporaryFolder();
        CommandResult other =
            CommandLine.Run("sh", "-c", "\"$0\" lsp <\"$1\"", rulec, folder.Write("in", conversation));

        Assert.That(Texts(other), Is.EquivalentTo(Texts(CommandLine.RulecWithInput(conversation, "lsp"))));

        // The wording of an error and the order of the functions are the framework's, and may differ.
        static IEnumerable<string> Texts(CommandResult result) => Read(result).Select(answer =>
            string.Concat((answer["error"]?["code"] ?? answer).ToJsonString().Order()));
    }

    private static string UriOf(string path) => new Uri(path).AbsoluteUri;

    private static object Range(int line, int start, int end) =>
        new { start = new { line, character = start }, end = new { line, character = end } };

    private static string Message(string method, object @params, int? id = null) => id is null
        ? JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params })
        : JsonSerializer.Serialize(new { jsonrpc = "2.0", id, method, @params });

    private static string Open(string uri, string text, string language = "") =>
        Message("textDocument/didOpen", new { textDocument = new { uri, languageId = language, version = 1, text } });

    private static string Ask(string question, string uri, int line, int character) =>
        Message(
            $"textDocument/{question}", new { textDocument = new { uri }, position = new { line, character } }, id: 1);

    private static string Frame(string[] messages) => string.Concat(messages.Select(message =>
        string.Create(
            CultureInfo.InvariantCulture, $"Content-Length: {Encoding.UTF8.GetByteCount(message)}\r\n\r\n{message}")));

    private static CommandResult Run(params string[] messages) => CommandLine.RulecWithInput(Frame(messages), "lsp");

    private static JsonNode[] Talk(params string[] messages) => Read(Run(messages));

    private static JsonNode[] Read(CommandResult result)
    {
        Assert.That((result.Status, result.Error), Is.EqualTo((0, "")));
        return
        [
            .. Regex.Split(result.Output, @"Content-Length: \d+\r\n\r\n").Skip(1).Select(body => JsonNode.Parse(body)!),
        ];
    }

    private static JsonNode? Result(JsonNode[] answers, int id) =>
        answers.Single(answer => answer["id"]?.ToJsonString() == $"{id}")["result"];

    private static JsonArray Diagnostics(JsonNode[] answers) =>
        answers.Last(answer => answer["method"] is not null)["params"]!["diagnostics"]!.AsArray();
}
