using System.Text;
using Rulec.Runtime.Text;

namespace Rulec.Cli;

/// <summary>Results on their way to a screen, which must not take the control characters in them as orders.</summary>
internal sealed class ScreenStream(Stream screen) : Stream
{
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        char[] text = new char[Encoding.UTF8.GetMaxCharCount(count)];
        int length = _decoder.GetChars(buffer, offset, count, text, charIndex: 0);
        screen.Write(Encoding.UTF8.GetBytes(ControlCharacters.EscapeInLines(new string(text, 0, length))));
    }

    public override void Flush() => screen.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
