using System.Text;
using System.Text.Unicode;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Drivers;

/// <summary>The text of a table. Lines that are not UTF-8 are taken to be in the code page that Excel saves.</summary>
internal sealed class TableText(LineReader input) : TextReader
{
    private const string NotUtf8 =
        "the text is not UTF-8, so it is read as Windows-1252; name any other code page with --encoding";

    /// <summary>Sep gives up on the whole table at a line of twice as much.</summary>
    private const int MaxLineLength = 8 * 1024 * 1024;

    private ReadOnlyMemory<char> _unread;
    private Encoding? _codePage;

    /// <summary>The first lines, which are still to be read afterwards.</summary>
    public string[] PeekLines(int count)
    {
        var start = new StringBuilder();
        for (int index = 0; index < count && NextLine() is { } line; index++)
        {
            start.Append(line);
        }

        string text = start.ToString();
        _unread = text.AsMemory();
        return [.. text.Split(['\n', '\r'], count + 1).Take(count)];
    }

    public override int Read(Span<char> buffer)
    {
        _unread = _unread.IsEmpty ? NextLine().AsMemory() : _unread;
        int length = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..length].CopyTo(buffer);
        _unread = _unread[length..];
        return length;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    private string? NextLine()
    {
        if (!input.TryReadBytes(out ReadOnlySpan<byte> line))
        {
            return null;
        }

        if (line.Length > MaxLineLength && !line.Contains((byte)'\r'))
        {
            input.Observer.BadInput(input.Position, $"the line is longer than {Prose.Count(MaxLineLength, "byte")}");
            return "\n";
        }

        bool isUtf8 = Utf8.IsValid(line);
        if (!isUtf8 && _codePage is null)
        {
            _codePage = TextStreams.FindEncoding("windows-1252");
            input.Observer.OddInput(input.Position, NotUtf8);
        }

        return (isUtf8 ? Encoding.UTF8 : _codePage!).GetString(line.TrimEnd((byte)'\r')) + "\n";
    }
}
