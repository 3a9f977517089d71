using System.Buffers.Binary;

namespace Rulec.Tooling.Requests;

/// <summary>Frames and packs requests. A file in zstd gets a frame for each, and is one valid stream.</summary>
internal sealed class RequestWriter : IDisposable
{
    private readonly MemoryStream _framed = new();
    private ZstdFrames? _zstd;

    public void Write(ReadOnlySpan<byte> request, RequestForm form, Stream output)
    {
        switch (form.Zstd)
        {
            case Zstd.Inside:
                WriteFramed(Pack(request), form.Framing, output);
                break;
            case Zstd.Around:
                _framed.SetLength(0);
                WriteFramed(request, form.Framing, _framed);
                output.Write(Pack(_framed.GetBuffer().AsSpan(0, (int)_framed.Length)));
                break;
            default:
                WriteFramed(request, form.Framing, output);
                break;
        }
    }

    public void Dispose()
    {
        _framed.Dispose();
        _zstd?.Dispose();
    }

    private static void WriteFramed(ReadOnlySpan<byte> request, Framing framing, Stream output)
    {
        if (framing == Framing.LengthPrefixed)
        {
            Span<byte> prefix = stackalloc byte[RequestForm.PrefixLength];
            BinaryPrimitives.WriteInt32BigEndian(prefix, request.Length);
            output.Write(prefix);
        }

        output.Write(request);
        if (framing == Framing.Lines)
        {
            output.WriteByte((byte)'\n');
        }
    }

    private ReadOnlySpan<byte> Pack(ReadOnlySpan<byte> bytes) => (_zstd ??= new ZstdFrames()).Pack(bytes);
}
