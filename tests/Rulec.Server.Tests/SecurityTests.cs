using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Rulec.Server.Tests;

internal sealed class SecurityTests : IDisposable
{
    private const string Secret = "s3cr3t-t0k3n";

    private readonly TemporaryFolder _folder = new();
    private TestServer _guarded = null!;

    /// <summary>Starts a server that asks for TLS, a client's certificate and a token. Others export to it.</summary>
    [OneTimeSetUp]
    public async Task Start()
    {
        using X509Certificate2 authority = Issue("ca", issuer: null);
        using X509Certificate2 other = Issue("other-ca", issuer: null);
        Issue("server", authority).Dispose();
        Issue("client", authority).Dispose();
        Issue("stranger", other).Dispose();
        string settings = $$"""
            {endpoint: "127.0.0.1:0", auth: {authenticator: bearertokenauth},
                  tls: { {{Identity("server")}}, client_ca_file: "{{_folder.Path}}/ca.pem"} }
            """;
        _guarded = await TestServer.StartAsync(TestServer.Through("nop", receivers: $$"""
            extensions: {bearertokenauth: {tokens: [another-token, {{Secret}}]} }
            receivers:
              otlp:
                protocols:
                  grpc: {{settings.ReplaceLineEndings(" ")}}
                  http: {{settings.ReplaceLineEndings(" ")}}

            """));
    }

    [OneTimeTearDown]
    public async Task Stop() => await _guarded.DisposeAsync();

    public void Dispose() => _folder.Dispose();

    [TestCase("ca", "client", Secret, "", 200)]
    [TestCase("ca", "client", "wrong-token", "", 401)]
    [TestCase("ca", "stranger", Secret, "", 503)]
    [TestCase("ca", null, Secret, "", 503)]
    [TestCase("other-ca", "client", Secret, "", 503)]
    [TestCase("other-ca", "client", Secret, "insecure_skip_verify: true,", 200)]
    [TestCase("ca", "client", Secret, "server_name_override: server.test,", 200)]
    [TestCase("ca", "client", Secret, "server_name_override: other.test,", 503)]
    public async Task BothEndsCheckEachOther(string authority, string? identity, string token, string more, int status)
    {
        foreach ((string exporter, string listener) in ((string, string)[])[("otlp", "gRPC"), ("otlphttp", "HTTP")])
        {
            Uri url = _guarded.UrlOf(listener);
            string tls =
                $"""{more} ca_file: "{_folder.Path}/{authority}.pem", {(identity is null ? "" : Identity(identity))}""";
            string settings = $$"""
                {endpoint: "{{(exporter == "otlp" ? url.Authority : url)}}", timeout: 5m,
                    tls: { {{tls}} }, auth: {authenticator: bearertokenauth} }
                """;
            string extensions =
                $$"""extensions: {bearertokenauth: {filename: "{{_folder.Write("token", token + "\n")}}"} }""";
            await using TestServer server =
                await TestServer.StartAsync(TestServer.Through(exporter, settings) + extensions);

            Answer answer = await server.SendAsync(Transport.Json, Requests.Logs("a"));

            Assert.That(answer.Status, Is.EqualTo(status), $"{exporter}: {answer.Text}");
            Assert.That($"{server.Log}{_guarded.Log}", Does.Not.Contain(token));
        }
    }

    [Test]
    public async Task ANextHopThatQuotesACredentialDoesNotLeakIt([Values] bool isGrpc)
    {
        await using NextHop hop = await NextHop.StartAsync(isGrpc);
        hop.Reply = new Reply(isGrpc ? 16 : 401, Message: $"bad key {Secret}");
        string settings = $$"""{endpoint: "{{hop.Url}}", timeout: 5m, headers: {authorization: "Basic {{Secret}}"} }""";
        await using TestServer server =
            await TestServer.StartAsync(TestServer.Through(isGrpc ? "otlp" : "otlphttp", settings));

        Answer answer = await server.SendAsync(Transport.Json, Requests.Logs("a"));

        Assert.That(answer.Text, Does.Contain("bad key ***"));
        Assert.That(server.Log.ToString(), Does.Contain("failed").And.Not.Contain(Secret));
    }

    [TestCase("{endpoint: 'http://127.0.0.1:1', headers: {key: " + Secret + "}, oops: 1}")]
    [TestCase("{endpoint: 'ftp://user:" + Secret + "@127.0.0.1:1'}")]
    [TestCase("{endpoint: 'http://127.0.0.1:1', headers: {key: \"" + Secret + "\\n\\u00e9\"}}")]
    [TestCase("{endpoint: 'http://127.0.0.1:1', headers: {key: " + Secret + "]}")]
    [TestCase("{endpoint: 'http://127.0.0.1:1', auth: {authenticator: '${env:RULEC_TEST_SECRET}'}}")]
    public async Task ADiagnosticShowsNoSecret(string settings)
    {
        Environment.SetEnvironmentVariable("RULEC_TEST_SECRET", Secret);

        Assert.That(
            await TestServer.RefusalAsync(TestServer.Through("otlphttp", settings)),
            Does.Contain("error RC").And.Not.Contain(Secret));
    }

    [TestCase("auth: {authenticator: bearertokenauth}", "gives no token")]
    [TestCase("tls: {client_ca_file: '${env:RULEC_TEST_UNSET}'}", "'client_ca_file' is empty")]
    public async Task AGuardWhoseVariableIsNotSetStopsTheStart(string guard, string message)
    {
        string yaml = TestServer.Through("nop").Replace("http: {", $"http: {{{guard}, ");

        Assert.That(
            await TestServer.RefusalAsync(yaml + "extensions: {bearertokenauth: {token: '${env:RULEC_TEST_UNSET}'}}"),
            Does.Contain(message));
    }

    private string Identity(string name) =>
        $"cert_file: \"{_folder.Path}/{name}.pem\", key_file: \"{_folder.Path}/{name}.key\"";

    private X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        names.AddDnsName($"{name}.test");
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
        X509Certificate2 certificate = issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, RandomNumberGenerator.GetBytes(8));
        _folder.Write($"{name}.pem", certificate.ExportCertificatePem());
        _folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
