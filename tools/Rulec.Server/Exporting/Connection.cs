using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;
using Rulec.Yaml;

namespace Rulec.Server.Exporting;

/// <summary>The settings that the exporters for gRPC and HTTP share.</summary>
internal sealed class Connection
{
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(1);

    // New connections look the name up again, and so find the new members of a pool.
    private static readonly TimeSpan ConnectionLifetime = TimeSpan.FromMinutes(5);

    private readonly SslClientAuthenticationOptions _tls;
    private readonly BearerToken? _token;
    private readonly Dictionary<string, string> _headers = new(StringComparer.OrdinalIgnoreCase);

    public Connection(Section section, TimeSpan usualTimeout, ServerFile file, Log log)
    {
        Section? tls = section.Child("tls");
        IsInsecure = tls?.Flag("insecure") == true && tls["ca_file"] is null && tls["ca_pem"] is null;
        _tls = Tls.ReadClient(tls);
        _token = BearerToken.Read(section, file, log);
        Compression = ReadCompression(section);
        TimeSpan timeout = section.Duration("timeout") ?? usualTimeout;
        Timeout = timeout == TimeSpan.Zero || timeout > LongestTimeout ? LongestTimeout : timeout;

        _headers["User-Agent"] = section.Text("user_agent", absent: "rulec-server");
        ReadHeaders(section, log);
        if (_tls.TargetHost is { } serverName)
        {
            // The handler takes the name that it verifies from this header.
            _headers.TryAdd("Host", serverName);
        }

        section.Ignore(
            "there is no queue, so a failure goes back to the sender", "sending_queue", "retry_on_failure", "batcher");
        section.Accept("read_buffer_size", "write_buffer_size", "compression_params");
        section.Refuse("middlewares");
    }

    /// <summary>Whether an endpoint without a scheme has no TLS.</summary>
    public bool IsInsecure { get; }

    public Compression? Compression { get; }

    public TimeSpan Timeout { get; }

    /// <summary>Why no answer came. An exception's own message might hold a part of the URL.</summary>
    public static Outcome Unreachable(Exception problem) => Outcome.Unavailable("") with
    {
        Cause = Causes(problem).Select(Describe).LastOrDefault(cause => cause is not null) ?? "the connection failed",
    };

    public static Uri? ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https" ? url : null;

    /// <summary>
    /// A client that adds the headers. It follows no redirect, which would give them to another host.
    /// </summary>
    public HttpClient CreateClient(Uri? proxy = null)
    {
        var sockets = new SocketsHttpHandler
        {
            SslOptions = _tls,
            AllowAutoRedirect = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.GZip,
            EnableMultipleHttp2Connections = true,
            PooledConnectionLifetime = ConnectionLifetime,
            ConnectTimeout = Timeout,
            ActivityHeadersPropagator = null,
            Proxy = proxy is null ? new EnvironmentProxy() : new WebProxy(proxy),
        };
        return new HttpClient(new HeaderHandler(this) { InnerHandler = sockets })
        {
            Timeout = System.Threading.Timeout.InfiniteTimeSpan,
        };
    }

    private static IEnumerable<Exception> Causes(Exception problem) =>
        problem.InnerException is { } inner ? Causes(inner).Prepend(problem) : [problem];

    private static string? Describe(Exception problem) => problem switch
    {
        OperationCanceledException => "no answer came in time",
        SocketException { SocketErrorCode: not SocketError.OperationAborted and var code } =>
            $"the connection failed ({code})",
        AuthenticationException => $"TLS failed ({problem.Message})",
        _ => null,
    };

    private static Compression? ReadCompression(Section section)
    {
        const string Key = "compression";
        switch (section.Text(Key, absent: Compression.Gzip.Name))
        {
            case "" or "none":
                return null;
            case "snappy" or "x-snappy-framed" or "lz4":
                section.Ignore("gzip is used, which every receiver of OTLP takes", Key);
                return Compression.Gzip;
            default:
                return section.Parse(Key, "gzip, zstd, zlib, deflate or none", Compression.Named) ?? Compression.Gzip;
        }
    }

    // Newer Collectors also take a list of names and values.
    private void ReadHeaders(Section section, Log log)
    {
        YamlNode? node = section["headers"]?.Value;
        IEnumerable<(string, string)> headers = node is YamlList list
            ? list.Items.Select(item => new Section(section.Settings, item, item))
                .Select(pair => (pair.RequiredText("name"), pair.Text("value")))
            : section.Settings.Map(node).Entries.Select(entry =>
                (entry.Name, entry.Value is YamlScalar { IsNull: true } ? "" : section.Settings.Word(entry)));
        foreach ((string name, string value) in headers)
        {
            log.Hide(_headers[name] = value.Trim());
            using var probe = new HttpRequestMessage();
            bool isValid = name.StartsWith("content-", StringComparison.OrdinalIgnoreCase)
                || probe.Headers.TryAddWithoutValidation(name, value);
            if (!isValid || _headers[name].AsSpan().ContainsAnyExceptInRange(' ', '~'))
            {
                section.Reject("headers", "has a name or a value with a character that HTTP does not allow");
            }
        }
    }

    private sealed class HeaderHandler(Connection connection) : DelegatingHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            foreach ((string name, string value) in connection._headers)
            {
                Set(request, name, value);
            }

            if (connection._token is { } token)
            {
                Set(request, token.Header, token.Value);
            }

            return base.SendAsync(request, cancellationToken);
        }

        // The headers of the content are the exporter's own, and are not replaced.
        private static void Set(HttpRequestMessage request, string name, string value)
        {
            if (request.Headers.NonValidated.Contains(name))
            {
                request.Headers.Remove(name);
            }

            request.Headers.TryAddWithoutValidation(name, value);
        }
    }

    /// <summary>The proxy of the environment which, as in Go, is not for this machine.</summary>
    private sealed class EnvironmentProxy : IWebProxy
    {
        public ICredentials? Credentials { get; set; } = HttpClient.DefaultProxy.Credentials;

        public Uri? GetProxy(Uri destination) => HttpClient.DefaultProxy.GetProxy(destination);

        public bool IsBypassed(Uri host) => host.IsLoopback || HttpClient.DefaultProxy.IsBypassed(host);
    }
}
