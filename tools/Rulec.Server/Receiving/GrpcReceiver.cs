using Google.Protobuf;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Rulec.Runtime.Otlp;
using Rulec.Server.Pipelines;
using Rulec.Server.Protocol;
using Rulec.Server.Setup;

namespace Rulec.Server.Receiving;

/// <summary>OTLP over gRPC.</summary>
internal sealed class GrpcReceiver(string name, Listener listener, Gateway gateway)
    : Receiver(name, listener, HttpProtocols.Http2, gateway), IServiceMethodProvider<GrpcReceiver>
{
    // What gRPC itself refuses, such as a message that is too large, never reaches the method.
    private static readonly Outcome Unread = Outcome.Invalid("");

    public required int MaxBytes { get; init; }

    public required int? MaxStreams { get; init; }

    public void OnServiceMethodDiscovery(ServiceMethodProviderContext<GrpcReceiver> context)
    {
        foreach (OtlpService service in OtlpService.All)
        {
            context.AddUnaryMethod(service.Export, [], (_, body, call) => ExportAsync(service, body, call));
        }
    }

    protected override void AddServices(IServiceCollection services)
    {
        services.AddGrpc(options =>
        {
            options.MaxReceiveMessageSize = MaxBytes;
            options.CompressionProviders = GrpcCompression.All(MaxBytes);
        });
        services.AddSingleton(this).AddSingleton<IServiceMethodProvider<GrpcReceiver>>(this);
        if (MaxStreams is { } streams)
        {
            services.Configure<KestrelServerOptions>(kestrel => kestrel.Limits.Http2.MaxStreamsPerConnection = streams);
        }
    }

    protected override void Serve(WebApplication application)
    {
        application.Use((http, next) =>
            Array.Find(OtlpService.All, each => http.Request.Path == each.Export.FullName) is { } service
                ? AdmitAsync(http, service, () => CallAsync(http, next))
                : next(http));
        application.MapGrpcService<GrpcReceiver>();
    }

    /// <summary>Refuses a call with a response that has only trailers.</summary>
    protected override Task AnswerAsync(HttpContext http, OtlpService service, Outcome outcome)
    {
        IHeaderDictionary headers = http.Response.Headers;
        headers.ContentType = "application/grpc";
        headers.GrpcStatus = outcome.Code.ToString("D");
        headers.GrpcMessage = outcome.Message;
        headers["grpc-status-details-bin"] = Responses.StatusOf(outcome).ToByteString().ToBase64();
        return Task.CompletedTask;
    }

    private static async Task<Outcome> CallAsync(HttpContext http, RequestDelegate next)
    {
        await next(http);
        return http.Features.Get<Outcome>() ?? Unread;
    }

    private async Task<byte[]> ExportAsync(OtlpService service, Payload body, ServerCallContext call)
    {
        HttpContext http = call.GetHttpContext();
        var journey = new Journey(service, OtlpEncoding.Protobuf, http.Request.Headers);
        Outcome outcome = await Gateway.ReceiveAsync(Name, journey, body, call.CancellationToken);
        http.Features.Set(outcome);
        return outcome.IsTaken
            ? Responses.WriteSuccess(outcome, service, OtlpEncoding.Protobuf)
            : throw Responses.StatusOf(outcome).ToRpcException();
    }
}
