using System.Net;
using System.Net.NetworkInformation;
using System.Text;
using Rulec.Cli.Play;
using Rulec.Tests.Support;
using Rulec.Tests.Tailing;
using Rulec.Tooling.Playing;

namespace Rulec.Tests.Playing;

/// <summary>What the server answers and refuses, over a real socket.</summary>
[Category(Categories.Slow)]
[Platform("Linux")]
internal sealed class SiteTests : IDisposable
{
    private const string Question = """{"start": 1, "rules": "b = a", "input": "{\"a\": 1}"}""";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private ServerProcess _server = null!;
    private HttpClient _client = null!;

    private string Port => _server.Address.Split(':')[1];

    [OneTimeSetUp]
    public void Start()
    {
        _server = new ServerProcess("dotnet", ServerProcess.RulecAssembly, "play", "--no-browser");
        var handler = new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Patience };
        _client = new HttpClient(handler) { BaseAddress = new Uri($"http://{_server.Address}"), Timeout = Patience };
    }

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
    }

    [Test]
    public void ItListensOnLoopbackAndEndsOnASignal()
    {
        using var own = new ServerProcess("dotnet", ServerProcess.RulecAssembly, "play", "--no-browser");
        int port = IPEndPoint.Parse(own.Address).Port;

        Assert.That(
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(each => each.Port == port),
            Has.Member(new IPEndPoint(IPAddress.Loopback, port)).And.No.Member(new IPEndPoint(IPAddress.Any, port)));
        Assert.That(own.Terminate(), Is.Zero);
    }

    [TestCase("Host", "127.0.0.1:PORT", HttpStatusCode.OK)]
    [TestCase("Host", "localhost:PORT", HttpStatusCode.OK)]
    [TestCase("Host", "other.example:PORT", HttpStatusCode.Forbidden)]
    [TestCase("Host", "localhost.other.example:PORT", HttpStatusCode.Forbidden)]
    [TestCase("Host", "127.0.0.1", HttpStatusCode.Forbidden)]
    [TestCase("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [TestCase("Origin", "http://127.0.0.1", HttpStatusCode.Forbidden)]
    [TestCase("Origin", "http://other.example:PORT", HttpStatusCode.Forbidden)]
    [TestCase("Origin", "null", HttpStatusCode.Forbidden)]
    [TestCase("Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [TestCase("Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    public void OnlyThePageMayAsk(string header, string value, HttpStatusCode expected)
    {
        value = value.Replace("PORT", Port, StringComparison.Ordinal);

        Assert.That(Send("/api/starts", null, (header, value)).Status, Is.EqualTo(expected));
        Assert.That(Send("/api/run", Question, (header, value)).Status, Is.EqualTo(expected));
    }

    [Test]
    public void ThePageMayRunOnlyItsOwnScripts()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/");
        using HttpResponseMessage response = _client.Send(request);

        Assert.That(
            response.Headers.GetValues("Content-Security-Policy").Single().Split("; "),
            Is.SupersetOf(["default-src 'none'", "script-src 'self'", "connect-src 'self'", "frame-ancestors 'none'"]));
    }

    [TestCase("/monaco/editor.js", HttpStatusCode.OK)]
    [TestCase("/monaco/editor.css", HttpStatusCode.OK)]
    [TestCase("/monaco/worker.js", HttpStatusCode.OK)]
    [TestCase("/..%2fRulec.Cli.dll", HttpStatusCode.NotFound)]
    [TestCase("/Rulec.Cli.runtimeconfig.json", HttpStatusCode.NotFound)]
    [TestCase("/api/other", HttpStatusCode.NotFound)]
    [TestCase("/api/run", HttpStatusCode.MethodNotAllowed)]
    public void OnlyThePagesFilesAreServed(string address, HttpStatusCode expected) =>
        Assert.That(Send(address, body: null).Status, Is.EqualTo(expected));

    [TestCase("{")]
    [TestCase("null")]
    [TestCase("""{"start": 0}""")]
    [TestCase("""{"start": 0, "rules": null}""")]
    [TestCase("""{"start": -1, "rules": ""}""")]
    [TestCase("""{"start": 0, "rules": "\ud800"}""")]
    public void AQuestionMustBeWellFormed(string body) =>
        Assert.That(Send("/api/run", body).Status, Is.EqualTo(HttpStatusCode.BadRequest));

    [Test]
    public void AFormCannotAsk()
    {
        using var request =
            new HttpRequestMessage(HttpMethod.Post, "/api/run") { Content = new StringContent(Question) };
        using HttpResponseMessage response = _client.Send(request);

        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.UnsupportedMediaType));
    }

    [TestCase(Bounds.InputLength + 1, HttpStatusCode.UnprocessableEntity)]
    [TestCase(Site.MaxRequestBytes, HttpStatusCode.RequestEntityTooLarge)]
    public void TooMuchInputIsRefusedWithAdvice(int length, HttpStatusCode expected)
    {
        string body = $$"""{"start": 0, "rules": "", "input": "{{new string('x', length)}}"}""";

        (HttpStatusCode status, string reason) = Send("/api/run", body, ("Expect", "100-continue"));

        Assert.That(status, Is.EqualTo(expected));
        Assert.That(reason, Does.Contain("rulec run"));
    }

    [Test]
    public void TheEditorsServicesTakeAnyOffset(
        [Values("complete", "hover", "signature", "definition")] string topic,
        [Values(-1, 5, int.MaxValue)] int offset) =>
        Assert.That(
            Send($"/api/{topic}", $$"""{"start": 1, "rules": "a = b.trim(", "offset": {{offset}}}""").Status,
            Is.EqualTo(HttpStatusCode.OK));

    [TestCase(2, "--port takes a number", "--port", "65536")]
    [TestCase(1, "missing.tql: error", "missing.tql")]
    public void TheCommandSaysWhyItCannotStart(int status, string message, params string[] arguments)
    {
        CommandResult result = CommandLine.Rulec(["play", "--no-browser", .. arguments]);

        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Error, Does.Contain(message));
    }

    [Test]
    public void APortThatIsTakenIsAnError()
    {
        CommandResult result =
            CommandLine.Run("dotnet", ServerProcess.RulecAssembly, "play", "--no-browser", "--port", Port);

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.StartWith("rulec: cannot listen on port"));
    }

    private (HttpStatusCode Status, string Body) Send(string address, string? body, params (string, string)[] headers)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, address);
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");
        foreach ((string name, string value) in headers)
        {
            request.Headers.Add(name, value);
        }

        using HttpResponseMessage response = _client.Send(request);
        using var text = new StreamReader(response.Content.ReadAsStream());
        return (response.StatusCode, text.ReadToEnd());
    }
}
