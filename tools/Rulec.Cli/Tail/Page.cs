using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Rulec.Cli.Tail;

internal sealed record Page(string ContentType, Action<Stream> Write)
{
    private const string Gzip = "gzip";

    // Half a surrogate pair in a label is replaced, where a writer's default encoding would throw.
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public int Status { get; init; } = StatusCodes.Status200OK;

    public static Page OfText(string mediaType, Action<TextWriter> write) =>
        new($"{mediaType}; charset=utf-8", body =>
        {
            using var writer = new StreamWriter(body, Utf8, leaveOpen: true);
            write(writer);
        });

    public async Task ServeAsync(HttpContext context)
    {
        HttpResponse response = context.Response;
        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method))
        {
            response.StatusCode = StatusCodes.Status405MethodNotAllowed;
            response.Headers.Allow = "GET, HEAD";
            return;
        }

        // The page is made whole first, so that a slow client holds up nothing.
        using var body = new MemoryStream();
        Write(body);
        if (body.Length > 0 && AcceptsGzip(context.Request))
        {
            response.Headers.ContentEncoding = Gzip;
            byte[] plain = body.ToArray();
            body.SetLength(0);
            using var packer = new GZipStream(body, CompressionLevel.Fastest, leaveOpen: true);
            packer.Write(plain);
        }

        response.StatusCode = Status;
        response.Headers.Vary = "Accept-Encoding";
        response.ContentType = ContentType;
        response.ContentLength = body.Length;
        await response.Body.WriteAsync(body.GetBuffer().AsMemory(0, (int)body.Length));
    }

    private static bool AcceptsGzip(HttpRequest request) => request.GetTypedHeaders().AcceptEncoding.Any(
        coding => coding.Value.Equals(Gzip, StringComparison.OrdinalIgnoreCase) && coding.Quality != 0);
}
