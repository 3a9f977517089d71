namespace Rulec.Tooling.Input;

// A file in another format gets one error that names it, and not one for each line.
internal sealed partial class JsonDocuments
{
    private bool _hasBegun;

    private static bool MayStartJson(ReadOnlySpan<byte> line) => Trim(line) is [(byte)'{' or (byte)'[', ..];

    private static bool EndsOtherFormat(ReadOnlySpan<byte> line) => MayStartJson(line) && !TextFormats.IsBinary(line);

    /// <summary>
    /// If the first line of the input is of a known format, reports that and passes over the lines up to the first that
    /// may be JSON.
    /// </summary>
    private bool TrySkipOtherFormat(Line first)
    {
        if (_hasBegun || MayStartJson(first.Bytes))
        {
            return false;
        }

        Line? next = NextLine();
        ReadOnlySpan<byte> second = next is null || MayStartJson(next.Bytes) ? [] : Trim(next.Bytes);
        string? format = TextFormats.Recognize(first.Bytes, second);
        if (format is not null)
        {
            lines.Observer.BadInput(first.At, $"this is {format}, not JSON; convert it to JSON Lines first");
            next = next is null || EndsOtherFormat(next.Bytes) ? next : NextLineOfJson();
        }

        if (next is not null)
        {
            _putBack.Push(next);
        }

        return format is not null;
    }

    private Line? NextLineOfJson()
    {
        while (lines.TryReadBytes(out ReadOnlySpan<byte> line))
        {
            if (EndsOtherFormat(line))
            {
                ReportInvalidText(line, lines.Position);
                return new Line(line.ToArray(), lines.Position);
            }
        }

        return null;
    }
}
