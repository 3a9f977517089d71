using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Rulec.Files;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using ZstdSharp;

namespace Rulec.Tooling.Input;

/// <summary>Unpacks zstd and bzip2, which take packages that the compiler does without.</summary>
[SuppressMessage("Performance", "CA1859", Justification = "A package's type in a signature would load the package.")]
internal static class PackedStreams
{
    /// <summary>
    /// The bytes that a stream holds, whether it is packed or not. Reading one that is cut short or damaged throws
    /// <see cref="InvalidDataException"/>.
    /// </summary>
    public static Stream Unpack(Stream stream)
    {
        ReadOnlyMemory<byte> start = PrefixedStream.TakeStart(stream);
        var whole = new PrefixedStream(start, stream);
        if (FileMarks.IsZstd(start.Span))
        {
            return new UnpackingStream("zstd", whole, OpenZstd);
        }

        // Its decoder reads a byte at a time.
        return FileMarks.IsBzip2(start.Span)
            ? new UnpackingStream("bzip2", new BufferedStream(whole), OpenBzip2)
            : whole;
    }

    // Only these two methods name the packages, so that those load only for a file that needs them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Stream OpenZstd(Stream packed) => new DecompressionStream(packed, checkEndOfStream: true);

    // Left to join streams itself, this decoder would take a damaged header for the end of the file.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Stream OpenBzip2(Stream packed) =>
        BZip2Stream.Create(packed, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true);

    /// <summary>Reads one packed stream after another. It words a decoder's failures, which may be anything.</summary>
    private sealed class UnpackingStream(string format, Stream packed, Func<Stream, Stream> open) : ReadOnlyStream
    {
        private Stream? _unpacked;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                int count = _unpacked?.Read(buffer) ?? 0;
                while (count == 0 && !buffer.IsEmpty && packed.ReadByte() is >= 0 and int first)
                {
                    _unpacked = open(new PrefixedStream(new[] { (byte)first }, packed));
                    count = _unpacked.Read(buffer);
                }

                return count;
            }
            catch (Exception exception) when (exception is EndOfStreamException or not IOException)
            {
                throw new InvalidDataException($"the {format} data is truncated or damaged", exception);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                _unpacked?.Dispose();
                packed.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
