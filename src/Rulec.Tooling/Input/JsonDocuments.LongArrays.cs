using System.Text.Json;
using Rulec.Files;

namespace Rulec.Tooling.Input;

// Programs write a whole export as one array on one line. It is read in pieces, so only an item has to fit in memory.
internal sealed partial class JsonDocuments
{
    private const int UsualPieceLength = 64 * 1024;

    private int PieceLength => Math.Min(UsualPieceLength, lines.MaxLineLength);

    private void ReadLongArray(ReadOnlySpan<byte> piece)
    {
        var splitter = new JsonSplitter(DeliverItem, lines.Source.Limits);
        try
        {
            // Pieces grow with a long string, which would otherwise be read again for each of them.
            do
            {
                splitter.Feed(piece, lines.Position, endsLine: !lines.IsMidLine);
                if (IsDone || (splitter.IsBetweenDocuments && !lines.IsMidLine))
                {
                    return;
                }
            }
            while (lines.TryReadBytes(out piece, Math.Max(PieceLength, splitter.UnconsumedLength)));

            lines.Observer.BadInput(lines.Position, NotClosed);
        }
        catch (JsonException exception)
        {
            lines.Observer.BadInput(
                lines.Position, $"{Describe(exception).TrimEnd('.')}; the rest of the line is skipped");
            while (lines.IsMidLine)
            {
                lines.TryReadBytes(out _, PieceLength);
            }
        }
    }

    // A piece may end inside a character, so it is the items that are checked.
    private void DeliverItem(ReadOnlySpan<byte> json, InputPosition at)
    {
        ReportInvalidText(json, at);
        Deliver(json, at);
    }
}
