using System.Net;
using System.Net.Sockets;
using System.Text;
using OpenTelemetry.Exporter;

namespace Rulec.Tests.Services;

/// <summary>Takes OTLP over HTTP on loopback, and keeps the bytes.</summary>
internal sealed class OtlpReceiver : IDisposable
{
    /// <summary>In milliseconds. It is so long that only a flush exports a batch.</summary>
    public const int BatchDelay = 3_600_000;

    private readonly HttpListener _listener = new();
    private readonly List<(string Path, byte[] Body)> _requests = [];

    public OtlpReceiver()
    {
        Address = $"http://127.0.0.1:{FreePort()}";
        _listener.Prefixes.Add($"{Address}/");
        _listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public string Address { get; }

    /// <summary>Every byte so far, each as one character.</summary>
    public string Received => string.Concat(Requests.Select(request => Encoding.Latin1.GetString(request.Body)));

    /// <summary>Each log record and span so far, as <see cref="OtlpText"/> shows it.</summary>
    public string[] Items => [.. Requests.SelectMany(request => OtlpText.ItemsOf(request.Path, request.Body))];

    private (string Path, byte[] Body)[] Requests
    {
        get
        {
            lock (_requests)
            {
                return [.. _requests];
            }
        }
    }

    public Action<OtlpExporterOptions> For(string signal) => options =>
    {
        options.Endpoint = new Uri($"{Address}/v1/{signal}");
        options.Protocol = OtlpExportProtocol.HttpProtobuf;
        options.BatchExportProcessorOptions.ScheduledDelayMilliseconds = BatchDelay;
        options.TimeoutMilliseconds = 120_000;
        options.HttpClientFactory = () => new HttpClient(new SocketsHttpHandler { UseProxy = false });
    };

    public void Dispose() => _listener.Close();

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, port: 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private void Serve()
    {
        while (_listener.IsListening)
        {
            try
            {
                HttpListenerContext exchange = _listener.GetContext();
                using var body = new MemoryStream();
                exchange.Request.InputStream.CopyTo(body);
                lock (_requests)
                {
                    _requests.Add((exchange.Request.Url!.AbsolutePath, body.ToArray()));
                }

                exchange.Response.Close();
            }
            catch (Exception closed) when (closed is HttpListenerException or InvalidOperationException or IOException)
            {
                // The test is over, or has stopped the sender.
            }
        }
    }
}
