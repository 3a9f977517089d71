using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Rulec.Cli.Tail;

internal sealed record Page(string ContentType, Action<Stream> Write);

/// <summary>
/// Serves a few pages on Kestrel. There is no host around it, so no settings file or variable can change where it
/// listens. This is the only file that names ASP.NET's types, and <see cref="WebFramework"/> must be enabled first.
/// </summary>
internal sealed class WebServer : IDisposable
{
    private const int MaxConnections = 256;

    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(5);

    private readonly KestrelServer _server;
    private ListenOptions? _listener;

    /// <exception cref="IOException">The address is in use.</exception>
    /// <exception cref="System.Net.Sockets.SocketException">It cannot listen there for another reason.</exception>
    public WebServer(IPEndPoint endPoint, IReadOnlyDictionary<string, Page> pages)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxConcurrentConnections = MaxConnections;
        options.Listen(endPoint, listener => _listener = listener);
        var transport =
            new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        _server = new KestrelServer(Options.Create(options), transport, NullLoggerFactory.Instance);
        _server.StartAsync(new Application(pages), CancellationToken.None).GetAwaiter().GetResult();
    }

    /// <summary>Where it listens, with the port that it was given if it asked for any.</summary>
    public IPEndPoint EndPoint => _listener!.IPEndPoint!;

    /// <summary>Lets the requests that have begun finish, and stops.</summary>
    public void Dispose()
    {
        using var patience = new CancellationTokenSource(LongestShutdown);
        _server.StopAsync(patience.Token).GetAwaiter().GetResult();
        _server.Dispose();
    }

    private sealed class Application(IReadOnlyDictionary<string, Page> pages) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public async Task ProcessRequestAsync(HttpContext context)
        {
            HttpResponse response = context.Response;
            response.Headers.ContentSecurityPolicy = "default-src 'none'; base-uri 'none'; frame-ancestors 'none'";
            response.Headers.XContentTypeOptions = "nosniff";
            if (!pages.TryGetValue(context.Request.Path.Value ?? "", out Page? page))
            {
                response.StatusCode = StatusCodes.Status404NotFound;
                return;
            }

            if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method))
            {
                response.StatusCode = StatusCodes.Status405MethodNotAllowed;
                response.Headers.Allow = "GET, HEAD";
                return;
            }

            // The page is made whole first, so that a slow client holds up nothing.
            using var body = new MemoryStream();
            page.Write(body);
            response.ContentType = page.ContentType;
            response.ContentLength = body.Length;
            await response.Body.WriteAsync(body.GetBuffer().AsMemory(0, (int)body.Length));
        }

        public void DisposeContext(HttpContext context, Exception? exception)
        {
        }
    }
}
