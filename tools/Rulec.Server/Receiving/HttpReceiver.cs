using System.Globalization;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Rulec.Runtime.Otlp;
using Rulec.Server.Pipelines;
using Rulec.Server.Protocol;
using Rulec.Server.Setup;

namespace Rulec.Server.Receiving;

/// <summary>OTLP over HTTP, in protobuf or JSON.</summary>
internal sealed class HttpReceiver(string name, Listener listener, Gateway gateway)
    : Receiver(name, listener, HttpProtocols.Http1AndHttp2, gateway)
{
    // A sender may state a length and then send nothing, so this much at most is set aside on its word.
    private const int MostPresumedBytes = 1024 * 1024;

    public required int MaxBytes { get; init; }

    public required IReadOnlyDictionary<string, OtlpService> Paths { get; init; }

    public required bool RoutesSeeHeaders { get; init; }

    public required CorsPolicy? Cors { get; init; }

    protected override void AddServices(IServiceCollection services)
    {
        if (Cors is not null)
        {
            services.AddCors(options => options.AddDefaultPolicy(Cors));
        }
    }

    protected override void Serve(WebApplication application)
    {
        if (Cors is not null)
        {
            application.UseCors();
        }

        application.Run(RouteAsync);

        Task RouteAsync(HttpContext http) => Paths.TryGetValue(http.Request.Path.Value ?? "", out OtlpService? service)
            ? AdmitAsync(http, service, () => HandleAsync(http, service))
            : StatusPages.ServeAsync(http, Listener, Gateway);
    }

    protected override Task AnswerAsync(HttpContext http, OtlpService service, Outcome outcome)
    {
        OtlpEncoding encoding = OtlpService.EncodingOf(http.Request.ContentType) ?? OtlpEncoding.Json;
        byte[] body = outcome.IsTaken
            ? Responses.WriteSuccess(outcome, service, encoding)
            : Responses.WriteFailure(outcome, encoding);
        HttpResponse response = http.Response;
        response.StatusCode = outcome.HttpStatus;
        response.ContentType = OtlpService.MediaTypeOf(encoding);
        response.ContentLength = body.Length;
        if (outcome.RetryAfter is { } delay)
        {
            response.Headers.RetryAfter = Math.Ceiling(delay.TotalSeconds).ToString(CultureInfo.InvariantCulture);
        }

        return response.Body.WriteAsync(body).AsTask();
    }

    private static RefusalException Refuse(int status, string message) =>
        new(Outcome.Invalid(message) with { HttpStatus = status });

    private static OtlpEncoding CheckHead(HttpRequest request)
    {
        if (!HttpMethods.IsPost(request.Method))
        {
            request.HttpContext.Response.Headers.Allow = HttpMethods.Post;
            throw Refuse(StatusCodes.Status405MethodNotAllowed, "the method must be POST");
        }

        return OtlpService.EncodingOf(request.ContentType) ?? throw Refuse(
            StatusCodes.Status415UnsupportedMediaType,
            $"the Content-Type must be {OtlpService.ProtobufType} or {OtlpService.JsonType}");
    }

    private static Compression? CompressionOf(HttpRequest request) => request.Headers.ContentEncoding.ToString() switch
    {
        "" or "identity" => null,
        string name => Compression.Named(name)
            ?? throw Refuse(StatusCodes.Status400BadRequest, "the Content-Encoding must be gzip, zstd or deflate"),
    };

    private async Task<Outcome> HandleAsync(HttpContext http, OtlpService service)
    {
        Outcome outcome;
        try
        {
            var journey = new Journey(service, CheckHead(http.Request), RoutesSeeHeaders ? http.Request.Headers : null);
            Compression? compression = CompressionOf(http.Request);
            Payload body = Unpack(await ReadBodyAsync(http.Request), compression);
            outcome = await Gateway.ReceiveAsync(Name, journey, body, http.RequestAborted);
        }
        catch (RefusalException refusal)
        {
            outcome = refusal.Outcome;
        }
        catch (Microsoft.AspNetCore.Http.BadHttpRequestException bad)
            when (bad.StatusCode == StatusCodes.Status400BadRequest)
        {
            outcome = Outcome.Invalid("the request's body is cut or malformed");
        }
        catch (Exception broken) when (broken is IOException or OperationCanceledException)
        {
            outcome = Outcome.Unavailable("the request's body did not arrive");
        }

        await AnswerAsync(http, service, outcome);
        return outcome;
    }

    private async Task<Payload> ReadBodyAsync(HttpRequest request)
    {
        if (request.ContentLength > MaxBytes)
        {
            throw new RefusalException(Outcome.TooLarge(MaxBytes));
        }

        var body = new Payload((int)Math.Min(request.ContentLength ?? 0, MostPresumedBytes));
        ReadResult read;
        do
        {
            read = await request.BodyReader.ReadAsync();
            bool fits = body.Length + read.Buffer.Length <= MaxBytes;
            body.Append(fits ? read.Buffer : default);
            request.BodyReader.AdvanceTo(read.Buffer.End);
            if (!fits)
            {
                body.Dispose();
                throw new RefusalException(Outcome.TooLarge(MaxBytes));
            }
        }
        while (!read.IsCompleted);
        return body;
    }

    private Payload Unpack(Payload body, Compression? compression)
    {
        if (compression is null)
        {
            return body;
        }

        using (body)
        {
            return compression.Unpack(body.OpenRead(), MaxBytes);
        }
    }
}
