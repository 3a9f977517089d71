using System.Net;
using System.Net.Sockets;
using System.Text;
using OpenTelemetry.Exporter;

namespace Rulec.Tests.Services;

/// <summary>Takes OTLP over HTTP on loopback, and keeps the bytes.</summary>
internal sealed class OtlpReceiver : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly StringBuilder _received = new();

    public OtlpReceiver()
    {
        Address = $"http://127.0.0.1:{FreePort()}";
        _listener.Prefixes.Add($"{Address}/");
        _listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public string Address { get; }

    /// <summary>Every byte so far, each as one character.</summary>
    public string Received
    {
        get
        {
            lock (_received)
            {
                return _received.ToString();
            }
        }
    }

    public Action<OtlpExporterOptions> For(string signal) => options =>
    {
        options.Endpoint = new Uri($"{Address}/v1/{signal}");
        options.Protocol = OtlpExportProtocol.HttpProtobuf;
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
                lock (_received)
                {
                    _received.Append(Encoding.Latin1.GetString(body.ToArray()));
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
