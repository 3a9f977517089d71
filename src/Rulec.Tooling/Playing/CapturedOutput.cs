using System.Text;

namespace Rulec.Tooling.Playing;

/// <summary>Keeps the start of a run's output, and what has been written for the current item.</summary>
internal sealed class CapturedOutput : MemoryStream
{
    // An item may be as long as the input, and may grow.
    private const int MaxItemBytes = 8 * Bounds.InputLength;

    private readonly StringBuilder _start = new();
    private bool _isItemCut;

    public override void Write(ReadOnlySpan<byte> buffer) => Write(buffer[..Fit(buffer.Length)].ToArray());

    public override void Write(byte[] buffer, int offset, int count) => base.Write(buffer, offset, Fit(count));

    public override void WriteByte(byte value) => base.Write([value], 0, Fit(1));

    /// <summary>The lines since the last call. If they were too long to keep, the last one ends early.</summary>
    public string[] TakeLines()
    {
        string text = Encoding.UTF8.GetString(GetBuffer(), 0, (int)Length) + (_isItemCut ? "…\n" : "");
        SetLength(0);
        _isItemCut = false;
        _start.Append(text.AsSpan(0, Math.Min(text.Length, Bounds.TextLength + 1 - _start.Length)));
        return text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    public void Restart()
    {
        TakeLines();
        _start.Clear();
    }

    public string TakeStart()
    {
        TakeLines();
        return Bounds.Cut(_start.ToString(), Bounds.TextLength);
    }

    private void Write(byte[] bytes) => base.Write(bytes, 0, bytes.Length);

    private int Fit(int count)
    {
        int room = MaxItemBytes - (int)Length;
        _isItemCut |= count > room;
        return Math.Min(count, room);
    }
}
