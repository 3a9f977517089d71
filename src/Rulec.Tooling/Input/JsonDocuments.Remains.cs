using Rulec.Files;

namespace Rulec.Tooling.Input;

/// <summary>Tests some JSON, which may be cut or broken.</summary>
internal delegate bool JsonTest(ReadOnlySpan<byte> json);

// The indented lines after a broken document hold its inner objects, which are valid JSON but no documents. Where the
// caller can tell a whole one, the others are passed over, and the break gets one error.
internal sealed partial class JsonDocuments
{
    private InputPosition? _lastBreak;

    private JsonTest? ShowsWhole { get; init; }

    private void NoteStartOf(ReadOnlySpan<byte> line)
    {
        if (line is [not ((byte)' ' or (byte)'\t' or (byte)'"' or (byte)']' or (byte)'}' or (byte)','), ..])
        {
            _lastBreak = null;
        }
    }

    private bool IsRemnant(ReadOnlySpan<byte> json) => _lastBreak is not null && !ShowsWhole!(json);

    private bool IsRemnant(List<Line> text) =>
        _lastBreak is not null && IsRemnant(Trim(text.SelectMany(line => line.Bytes).ToArray()));

    private void ReportBreak(InputPosition at, string problem, bool isRemnant)
    {
        if (!isRemnant && at != _lastBreak)
        {
            lines.Observer.BadInput(at, problem);
        }

        _lastBreak = ShowsWhole is null ? null : at;
    }
}
