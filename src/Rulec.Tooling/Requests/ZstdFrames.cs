using System.Buffers;
using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using ZstdSharp;

namespace Rulec.Tooling.Requests;

/// <summary>Packs and unpacks one request at a time. What it gives is valid until its next call.</summary>
internal sealed class ZstdFrames : IDisposable
{
    private const int BlockSize = 64 * 1024;

    // The default of the zstd library and of its command.
    private const int Level = 3;

    private readonly ByteBuffer _buffer = new();
    private Compressor? _compressor;
    private Decompressor? _decompressor;

    public ReadOnlySpan<byte> Pack(ReadOnlySpan<byte> bytes)
    {
        _compressor ??= new Compressor(Level);
        _buffer.Length = 0;
        _buffer.Length = _compressor.Wrap(bytes, _buffer.Room(Compressor.GetCompressBound(bytes.Length)));
        return _buffer.Written;
    }

    /// <exception cref="InvalidDataException">The bytes are damaged or cut, or hold too much.</exception>
    public ReadOnlySpan<byte> Unpack(ReadOnlySpan<byte> packed, int maxLength)
    {
        _decompressor ??= new Decompressor();
        _decompressor.ResetStream();
        _buffer.Length = 0;
        while (true)
        {
            OperationStatus status =
                _decompressor.UnwrapStream(packed, _buffer.Room(BlockSize)[..BlockSize], out int read, out int written);
            packed = packed[read..];
            _buffer.Length += written;
            if (_buffer.Length > maxLength)
            {
                throw new InvalidDataException($"the request unpacks to more than {Prose.Count(maxLength, "byte")}");
            }

            if (status == OperationStatus.Done && packed.IsEmpty)
            {
                return _buffer.Written;
            }

            if (status == OperationStatus.InvalidData || read + written == 0)
            {
                throw new InvalidDataException("the request's zstd is cut or damaged");
            }
        }
    }

    public void Dispose()
    {
        _compressor?.Dispose();
        _decompressor?.Dispose();
    }
}
