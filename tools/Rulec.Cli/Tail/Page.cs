using Microsoft.AspNetCore.Http;

namespace Rulec.Cli.Tail;

internal sealed record Page(string ContentType, Action<Stream> Write)
{
    /// <summary>Answers a request with the page that has its path.</summary>
    public static RequestDelegate Serve(IReadOnlyDictionary<string, Page> pages) => async context =>
    {
        HttpResponse response = context.Response;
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
    };
}
