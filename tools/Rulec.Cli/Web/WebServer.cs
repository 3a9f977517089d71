using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Rulec.Cli.Web;

/// <summary>
/// Answers requests on Kestrel. There is no host around it, so no settings file or variable can change where it
/// listens. <see cref="WebFramework"/> must be enabled before any code that names ASP.NET's types is compiled.
/// </summary>
internal sealed class WebServer : IDisposable
{
    private const int MaxConnections = 256;

    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(5);

    private readonly KestrelServer _server;
    private ListenOptions? _listener;

    /// <exception cref="IOException">The address is in use.</exception>
    /// <exception cref="System.Net.Sockets.SocketException">It cannot listen there for another reason.</exception>
    public WebServer(EndPoint endPoint, RequestDelegate respond)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxConcurrentConnections = MaxConnections;
        options.Listen(endPoint, listener => _listener = listener);
        var transport =
            new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        _server = new KestrelServer(Options.Create(options), transport, NullLoggerFactory.Instance);
        _server.StartAsync(new Application(respond), CancellationToken.None).GetAwaiter().GetResult();
    }

    /// <summary>Where it listens, unless that is a socket file, with the port that it was given.</summary>
    public IPEndPoint EndPoint => _listener!.IPEndPoint!;

    /// <summary>Lets the requests that have begun finish, and stops.</summary>
    public void Dispose()
    {
        using var patience = new CancellationTokenSource(LongestShutdown);
        _server.StopAsync(patience.Token).GetAwaiter().GetResult();
        _server.Dispose();
    }

    private sealed class Application(RequestDelegate respond) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context)
        {
            IHeaderDictionary headers = context.Response.Headers;
            headers.ContentSecurityPolicy = "default-src 'none'; base-uri 'none'; frame-ancestors 'none'";
            headers.XContentTypeOptions = "nosniff";
            return respond(context);
        }

        public void DisposeContext(HttpContext context, Exception? exception)
        {
        }
    }
}
