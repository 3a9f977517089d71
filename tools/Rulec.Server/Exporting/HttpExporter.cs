using System.Net.Http.Headers;
using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server.Exporting;

/// <summary>The <c>otlphttp</c> exporter.</summary>
internal sealed class HttpExporter : IExporter
{
    private const int MaxResponseBytes = 64 * 1024;

    private readonly Connection _connection;
    private readonly HttpClient _client;
    private readonly OtlpEncoding _encoding;
    private readonly Dictionary<Signal, Uri> _urls = [];

    public HttpExporter(Section section, ServerFile file, Log log)
    {
        const string Url = "a URL that starts with http:// or https://";
        _connection = new Connection(section, usualTimeout: TimeSpan.FromSeconds(30), file, log);
        _client = _connection.CreateClient(section.Parse("proxy_url", Url, Connection.ParseUrl));
        _encoding = ExporterReader.ReadEncoding(section, "encoding") ?? OtlpEncoding.Protobuf;
        Uri? endpoint = section.Parse("endpoint", Url, Connection.ParseUrl);
        foreach (OtlpService service in OtlpService.All)
        {
            Uri? url = section.Parse($"{service.Name}_endpoint", Url, Connection.ParseUrl) ?? Join(endpoint, service);
            if (url is not null)
            {
                _urls[service.Signal] = url;
                log.Hide(Uri.UnescapeDataString(url.UserInfo.Split(':')[^1]));
                log.Hide(url.Query.TrimStart('?'));
            }
        }

        section.Accept("profiles_endpoint", "max_idle_conns", "max_idle_conns_per_host", "max_conns_per_host");
        section.Accept("idle_conn_timeout", "disable_keep_alives", "force_attempt_http2");
        section.Accept("http2_read_idle_timeout", "http2_ping_timeout");
        section.Ignore("no cookies are kept", "cookies");
    }

    public OtlpEncoding? Encoding => _encoding;

    public bool Takes(Signal signal) => _urls.ContainsKey(signal);

    public async Task<Outcome> ExportAsync(Parcel parcel, CancellationToken cancellation)
    {
        using HttpRequestMessage request = CreateRequest(parcel);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(_connection.Timeout);
        try
        {
            using HttpResponseMessage response =
                await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            return Interpret(response, await ReadStartAsync(response.Content, timeout.Token), parcel.Service);
        }
        catch (Exception problem)
            when (problem is HttpRequestException or OperationCanceledException or IOException or InvalidDataException)
        {
            return Connection.Unreachable(problem);
        }
    }

    public void Dispose() => _client.Dispose();

    private static Uri? Join(Uri? endpoint, OtlpService service) => endpoint is null
        ? null
        : new Uri(endpoint.GetLeftPart(UriPartial.Path).TrimEnd('/') + service.Path + endpoint.Query);

    private static async Task<byte[]> ReadStartAsync(HttpContent content, CancellationToken cancellation)
    {
        await using Stream stream = await content.ReadAsStreamAsync(cancellation);
        byte[] body = new byte[Math.Min(content.Headers.ContentLength ?? MaxResponseBytes, MaxResponseBytes)];
        return body[..await stream.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, cancellation)];
    }

    private static TimeSpan? DelayOf(RetryConditionHeaderValue? retryAfter) => retryAfter?.Date is { } date
        ? TimeSpan.FromTicks(Math.Max(0, (date - DateTimeOffset.UtcNow).Ticks))
        : retryAfter?.Delta;

    private HttpRequestMessage CreateRequest(Parcel parcel)
    {
        Compression? compression = _connection.Compression;
        var content = new ReadOnlyMemoryContent(compression?.Pack(parcel.Payload.Span) ?? parcel.Payload.Memory);
        content.Headers.ContentType = new MediaTypeHeaderValue(OtlpService.MediaTypeOf(_encoding));
        if (compression is not null)
        {
            content.Headers.ContentEncoding.Add(compression.Name);
        }

        Uri url = _urls[parcel.Service.Signal];
        var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = content };
        if (url.UserInfo.Length > 0)
        {
            byte[] credentials = System.Text.Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo));
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(credentials));
        }

        return request;
    }

    private Outcome Interpret(HttpResponseMessage response, byte[] body, OtlpService service)
    {
        OtlpEncoding encoding = OtlpService.EncodingOf(response.Content.Headers.ContentType?.MediaType) ?? _encoding;
        if (response.IsSuccessStatusCode)
        {
            return Responses.ReadSuccess(body, service, encoding);
        }

        int status = (int)response.StatusCode;
        Outcome outcome =
            Outcome.OfHttp(status, Responses.ReadFailure(body, encoding), DelayOf(response.Headers.RetryAfter));
        return outcome with { Cause = $"the next hop answered {status}" };
    }
}
