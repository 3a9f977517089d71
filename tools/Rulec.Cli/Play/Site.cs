using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Rulec.Tooling.Playing;

namespace Rulec.Cli.Play;

/// <summary>The HTTP of the page: who may ask, for what, and how much.</summary>
internal sealed class Site(PageFiles files, Api api, CancellationToken stopping) : IDisposable
{
    public const int MaxRequestBytes = 8 * 1024 * 1024;

    private const string JsonType = "application/json";
    private const string ApiPrefix = "/api/";
    private const int HttpPort = 80;

    // So that completion need not wait for a long run, and that stale runs cannot pile up.
    private const int MaxQuestionsAtOnce = 3;

    // Monaco writes style elements and attributes, and has its icons in its style sheet.
    private const string Policy =
        "default-src 'none'; script-src 'self'; worker-src 'self'; connect-src 'self'; "
        + "style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private readonly SemaphoreSlim _turns = new(MaxQuestionsAtOnce);

    public Task Respond(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";
        string address = context.Request.Path.Value ?? "";
        if (!IsOurs(context, address))
        {
            return Refuse(context, StatusCodes.Status403Forbidden, "Only the page on 127.0.0.1 or localhost may ask.");
        }

        if (files.At(address) is var (path, contentType))
        {
            return Get(context, () => Send(context, contentType, File.ReadAllBytes(path)));
        }

        if (address == ApiPrefix + "starts")
        {
            return Get(context, () => Send(context, JsonType, api.ListStarts()));
        }

        return address.StartsWith(ApiPrefix, StringComparison.Ordinal)
            && Api.Find(address[ApiPrefix.Length..]) is { } topic
            ? Post(context, topic)
            : Refuse(context, StatusCodes.Status404NotFound, "There is no such page.");
    }

    public void Dispose() => _turns.Dispose();

    /// <summary>Another site can point its own name at this address, or have the browser send a request here.</summary>
    private static bool IsOurs(HttpContext context, string address)
    {
        IHeaderDictionary headers = context.Request.Headers;
        int port = context.Connection.LocalPort;
        string suffix = port == HttpPort ? "" : string.Create(CultureInfo.InvariantCulture, $":{port}");
        string host = headers.Host.ToString().ToLowerInvariant();
        bool isFromElsewhere = headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";
        return (host == "127.0.0.1" + suffix || host == "localhost" + suffix)
            && (headers.Origin.Count == 0 || headers.Origin == $"http://{host}")
            && (!isFromElsewhere || address == "/");
    }

    private static Task Get(HttpContext context, Func<Task> send) =>
        HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method)
            ? send()
            : RefuseMethod(context, "GET, HEAD");

    private static Task RefuseMethod(HttpContext context, string allowed)
    {
        context.Response.Headers.Allow = allowed;
        return Refuse(context, StatusCodes.Status405MethodNotAllowed, $"Use {allowed}.");
    }

    private static Task Refuse(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        return Send(context, "text/plain; charset=utf-8", System.Text.Encoding.UTF8.GetBytes(reason));
    }

    private static Task Send(HttpContext context, string contentType, byte[] body)
    {
        context.Response.ContentType = contentType;
        context.Response.ContentLength = body.Length;
        return context.Response.Body.WriteAsync(body).AsTask();
    }

    private async Task Post(HttpContext context, Topic topic)
    {
        if (!HttpMethods.IsPost(context.Request.Method))
        {
            await RefuseMethod(context, "POST");
            return;
        }

        // A form on another site cannot send this type.
        if (context.Request.ContentType?.Split(';')[0] != JsonType)
        {
            await Refuse(context, StatusCodes.Status415UnsupportedMediaType, $"Send {JsonType}.");
            return;
        }

        try
        {
            await Send(context, JsonType, await Answer(context, topic));
        }
        catch (OperationCanceledException)
        {
            context.Abort();
        }
        catch (Exception exception)
        {
            (int status, string reason) = exception switch
            {
                RefusalException => (StatusCodes.Status422UnprocessableEntity, exception.Message),
                JsonException => (StatusCodes.Status400BadRequest, "The request is not one that the page sends."),
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } bad =>
                    (bad.StatusCode, "The rules and the input are too large for the page. Use rulec run."),
                BadHttpRequestException bad => (bad.StatusCode, bad.Message),
                _ => (
                    StatusCodes.Status500InternalServerError,
                    $"This is a bug in rulec: {exception.GetType().Name}: {exception.Message}"),
            };
            await Refuse(context, status, reason);
        }
    }

    private async Task<byte[]> Answer(HttpContext context, Topic topic)
    {
        context.Features.Get<IHttpMaxRequestBodySizeFeature>()!.MaxRequestBodySize = MaxRequestBytes;
        using var stale = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        Question question =
            await JsonSerializer.DeserializeAsync(context.Request.Body, PlayJson.Default.Question, stale.Token)
            ?? throw new JsonException();
        Sheet sheet = api.SheetOf(question);
        await _turns.WaitAsync(stale.Token);
        try
        {
            // A busy thread of the pool would delay the news that the page has moved on.
            return await Task.Factory.StartNew(
                () => topic(sheet, question.Offset, stale.Token),
                stale.Token,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
        finally
        {
            _turns.Release();
        }
    }
}
