using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Rulec.Files;

namespace Rulec.Tooling.Tailing;

/// <summary>What OpenTelemetry's environment variables say about exporting metrics.</summary>
internal sealed class OtlpSettings
{
    private const string Prefix = "OTEL_EXPORTER_OTLP_";
    private const string MetricsPrefix = Prefix + "METRICS_";
    private const string GrpcPath = "/opentelemetry.proto.collector.metrics.v1.MetricsService/Export";
    private const string ServiceName = "service.name";

    private readonly Func<string, string?> _variables;

    /// <exception cref="FormatException">A variable has a bad value, or names a file that cannot be used.</exception>
    public OtlpSettings(Func<string, string?> variables)
    {
        _variables = variables;
        IsGrpc = Choose("PROTOCOL", "grpc", "http/protobuf");
        IsCompressed = !Choose("COMPRESSION", "none", "gzip");
        Address = ReadAddress();
        Headers = ReadPairs(NameOf("HEADERS"));
        Resource = new()
        {
            ["host.name"] = LineFormats.HostName,
            [ServiceName] = "mtail",
            ["service.version"] = $"rulec-{PrometheusExport.Version}",
        };
        foreach ((string key, string value) in ReadPairs("OTEL_RESOURCE_ATTRIBUTES"))
        {
            Resource[key] = value;
        }

        Resource[ServiceName] = Read("OTEL_SERVICE_NAME") ?? Resource[ServiceName];
        Authorities = ReadFile("CERTIFICATE", LoadAuthorities);
        ClientCertificate = ReadFile(
            "CLIENT_CERTIFICATE", path => X509Certificate2.CreateFromPemFile(path, Read(NameOf("CLIENT_KEY"))));
        CheckHeaders();
    }

    public bool IsGrpc { get; }

    public bool IsCompressed { get; }

    /// <summary>Where to post, with its path.</summary>
    public Uri Address { get; }

    public OrderedDictionary<string, string> Headers { get; }

    /// <summary>The attributes of the resource.</summary>
    public OrderedDictionary<string, string> Resource { get; }

    /// <summary>Those that may sign the server's certificate, or null for the system's.</summary>
    public X509Certificate2Collection? Authorities { get; }

    public X509Certificate2? ClientCertificate { get; }

    private static X509Certificate2Collection LoadAuthorities(string path)
    {
        X509Certificate2Collection certificates = [];
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new CryptographicException("it has no PEM certificate");
    }

    private string? Read(string variable) => _variables(variable)?.Trim() is [_, ..] value ? value : null;

    /// <summary>The variable for metrics comes before the one for all signals.</summary>
    private string NameOf(string setting) => (Read(MetricsPrefix + setting) is null ? Prefix : MetricsPrefix) + setting;

    /// <summary>Whether a setting has its usual value, and not the one other.</summary>
    private bool Choose(string setting, string usual, string other)
    {
        string value = Read(NameOf(setting))?.ToLowerInvariant() ?? usual;
        return value == usual || value == other
            ? value == usual
            : throw new FormatException($"{NameOf(setting)} must be {usual} or {other}");
    }

    private Uri ReadAddress()
    {
        string variable = NameOf("ENDPOINT");
        string text = Read(variable) ?? (IsGrpc ? "localhost:4317" : "localhost:4318");
        if (!text.Contains("://", StringComparison.Ordinal))
        {
            // mtail never uses TLS, so only a setting that asks for it turns it on.
            text = $"{(Choose("INSECURE", "true", "false") ? "http" : "https")}://{text}";
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? url) || url.Scheme is not ("http" or "https"))
        {
            throw new FormatException($"{variable} must be a URL such as http://127.0.0.1:4317");
        }

        if (IsGrpc)
        {
            return new Uri(url, GrpcPath);
        }

        bool isWhole = variable.StartsWith(MetricsPrefix, StringComparison.Ordinal);
        return isWhole ? url : new UriBuilder(url) { Path = $"{url.AbsolutePath.TrimEnd('/')}/v1/metrics" }.Uri;
    }

    // The values may be secrets, so no message shows them.
    private OrderedDictionary<string, string> ReadPairs(string variable)
    {
        OrderedDictionary<string, string> pairs = [];
        const StringSplitOptions Trim = StringSplitOptions.TrimEntries;
        foreach (string pair in Read(variable)?.Split(',', Trim | StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            if (pair.Split('=', count: 2, Trim) is not [[_, ..] key, var value])
            {
                throw new FormatException($"{variable} must be like key=value,key=value");
            }

            pairs[key] = Uri.UnescapeDataString(value);
        }

        return pairs;
    }

    private void CheckHeaders()
    {
        using var request = new HttpRequestMessage();
        foreach ((string name, string value) in Headers)
        {
            if (value.AsSpan().ContainsAnyExceptInRange(' ', '~')
                || !request.Headers.TryAddWithoutValidation(name, value))
            {
                throw new FormatException($"{NameOf("HEADERS")} has a header that cannot be sent");
            }
        }
    }

    private T? ReadFile<T>(string setting, Func<string, T> load)
        where T : class
    {
        try
        {
            return Read(NameOf(setting)) is { } path ? load(path) : null;
        }
        catch (Exception exception)
            when (exception is CryptographicException or ArgumentException || FileErrors.IsUnreadable(exception))
        {
            throw new FormatException($"{NameOf(setting)} {FileErrors.Describe(exception).TrimEnd('.')}", exception);
        }
    }
}
