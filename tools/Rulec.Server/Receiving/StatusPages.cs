using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Rulec.Server.Setup;

namespace Rulec.Server.Receiving;

/// <summary>The pages for health and for Prometheus, on a port of their own.</summary>
/// <param name="listener">The port.</param>
/// <param name="gateway">What the pages tell of.</param>
/// <param name="healthPath">One more path for health, which a <c>health_check</c> extension has.</param>
internal sealed class StatusPages(Listener listener, Gateway gateway, string? healthPath = null)
    : WebHost(listener, HttpProtocols.Http1AndHttp2)
{
    private const string Health = "/healthz";
    private const string PlainText = "text/plain; version=0.0.4; charset=utf-8";

    /// <summary>Answers a request for one of the pages, on any port that speaks HTTP.</summary>
    public static Task ServeAsync(HttpContext http, Listener listener, Gateway gateway)
    {
        (int status, string text) = http.Request.Path.Value switch
        {
            Health or "/readyz" when gateway.IsDraining => (StatusCodes.Status503ServiceUnavailable, "draining\n"),
            "/readyz" when gateway.Judge?.Store.IsReady == false =>
                (StatusCodes.Status503ServiceUnavailable, "no Redis\n"),
            Health or "/readyz" => (StatusCodes.Status200OK, "ok\n"),
            "/metrics" when listener.Admits(http.Request.Headers) =>
                (StatusCodes.Status200OK, gateway.Metrics.Render()),
            "/metrics" => (StatusCodes.Status401Unauthorized, "the request has no valid token\n"),
            _ => (StatusCodes.Status404NotFound, "not found\n"),
        };
        (http.Response.StatusCode, http.Response.ContentType) = (status, PlainText);
        return http.Response.WriteAsync(text);
    }

    protected override void Serve(WebApplication application) => application.Run(http =>
    {
        http.Request.Path = http.Request.Path.Value == healthPath ? Health : http.Request.Path;
        return ServeAsync(http, Listener, gateway);
    });
}
