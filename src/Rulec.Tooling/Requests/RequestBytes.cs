using System.Text;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Requests;

/// <summary>Takes one request, and writes and reports to the session that it is given.</summary>
internal delegate void RequestHandler(ReadOnlySpan<byte> bytes, RequestFile file, InputPosition at, RunSession session);

/// <summary>Hands on the bytes of each request in a file, however they are framed.</summary>
internal static class RequestBytes
{
    /// <summary>Reads on one thread, to the end or until the caller is done.</summary>
    public static void Read(RequestFile file, Func<bool>? isDone, JsonHandler handle)
    {
        if (file.Framing == Framing.Lines)
        {
            using LineReader? lines = file.ReadLines();
            if (lines is not null)
            {
                JsonDocuments.Read(lines, handle, isDone, showsWhole: StartsRequest);
            }

            return;
        }

        FrameReader reader = file.ReadFrames();
        for (List<Frame> frames = []; isDone?.Invoke() != true && reader.TryRead(frames);)
        {
            frames.ForEach(frame => handle(frame.Bytes.Span, frame.At));
        }
    }

    /// <summary>Reads the session's inputs on every core, as <see cref="ParallelEvents"/> describes.</summary>
    public static void ReadInParallel(RunSession main, RequestHandler handle)
    {
        RequestFile? current = null;
        var frames = new ParallelFrames(main, CreateHandler);
        foreach (RequestFile file in RequestReader.OpenInputs(main))
        {
            current = file;
            if (file.Framing != Framing.Lines)
            {
                frames.Read(file.ReadFrames());
                continue;
            }

            using LineReader? lines = file.ReadLines();
            if (lines is not null)
            {
                ParallelEvents.Run(lines, main, CreateHandler, showsWhole: StartsRequest);
            }
        }

        JsonHandler CreateHandler(RunSession session) => (bytes, at) => handle(bytes, current!, at, session);
    }

    private static bool StartsRequest(ReadOnlySpan<byte> json)
    {
        foreach (string name in RequestMessages.Request.Fields.SelectMany(field => field.Spellings))
        {
            if (json.StartsWith((byte)'{') && json.IndexOf(Encoding.UTF8.GetBytes($"\"{name}\"")) >= 0)
            {
                return true;
            }
        }

        return false;
    }
}
