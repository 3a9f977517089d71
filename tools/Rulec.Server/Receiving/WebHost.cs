using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server.Receiving;

/// <summary>
/// One listener and what it serves. It takes no settings from the environment and has no logger, so nothing but the
/// Collector file opens a port, and no header is logged.
/// </summary>
internal abstract class WebHost(Listener listener, HttpProtocols protocols) : IAsyncDisposable
{
    private WebApplication? _application;

    protected Listener Listener => listener;

    /// <exception cref="StartException">The address cannot be listened on.</exception>
    public async Task StartAsync(Log log)
    {
        try
        {
            WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
                new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
            builder.WebHost.UseKestrelCore().ConfigureKestrel(Listen);
            builder.Services.AddSingleton<IHostLifetime, NoLifetime>();
            builder.Services.AddSingleton<IMemoryPoolFactory<byte>, LargeBlocks>();
            builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = Timeout.InfiniteTimeSpan);
            AddServices(builder.Services);
            _application = builder.Build();
            Serve(_application);
            await _application.StartAsync();
        }
        catch (Exception problem) when (problem is IOException or SocketException or ArgumentException)
        {
            throw new StartException(
                $"{listener.Name} cannot listen on {listener.Address}: {problem.GetBaseException().Message}");
        }

        log.Info($"{listener.Name} listens on {string.Join(" and ", _application.Urls)}");
    }

    /// <summary>Takes no more connections, and waits for the answers to the requests that have begun.</summary>
    public Task StopAsync(CancellationToken deadline) => _application?.StopAsync(deadline) ?? Task.CompletedTask;

    public ValueTask DisposeAsync() => _application?.DisposeAsync() ?? ValueTask.CompletedTask;

    protected virtual void AddServices(IServiceCollection services)
    {
    }

    protected abstract void Serve(WebApplication application);

    private void Listen(KestrelServerOptions kestrel)
    {
        // The receivers apply their own limits, and answer in the terms of OTLP.
        kestrel.Limits.MaxRequestBodySize = null;
        kestrel.AddServerHeader = false;
        (string host, int port) = listener.Address;
        if (host.Length == 0)
        {
            kestrel.ListenAnyIP(port, Configure);
        }
        else if (host == Address.Loopback && port != 0)
        {
            kestrel.ListenLocalhost(port, Configure);
        }
        else
        {
            IPAddress address = IPAddress.TryParse(host, out IPAddress? literal)
                ? literal
                : Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily).First();
            kestrel.Listen(address, port, Configure);
        }
    }

    private void Configure(ListenOptions options)
    {
        options.Protocols = protocols;
        if (listener.Tls is { } tls)
        {
            options.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = _ => ValueTask.FromResult(tls) });
        }
    }
}
