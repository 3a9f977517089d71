using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Rulec.Files;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Running;

/// <summary>Neighbouring lines that a worker has dealt with, and all that came of them.</summary>
internal sealed record Stretch(long Offset, int Length, int LineCount, ReadOnlyMemory<byte> Output)
{
    public long RuleErrors { get; init; }

    public long RuleWarnings { get; init; }
}

/// <summary>
/// Runs a handler on those lines of a slice that are one whole event each. It leaves out any line of which there may be
/// something to tell the user, since only the reader knows its number, and whether it is part of something longer.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A memory stream holds nothing to release.")]
internal sealed class SliceWorker
{
    /// <summary>A rule may write far more than it reads. Past this, the reader gets the rest of the slice.</summary>
    private const int MaxOutputLength = 1024 * 1024;

    private readonly MemoryStream _output = new();
    private readonly RunSession _session;
    private readonly JsonHandler _handle;

    public SliceWorker(RunSession parent, Func<RunSession, JsonHandler> createHandler)
    {
        _session = parent.CreateWorker(_output);
        _handle = createHandler(_session);
    }

    /// <summary>What the last run did, in order. It is valid until the next.</summary>
    public List<Stretch> Stretches { get; } = [];

    /// <param name="lines">Whole lines, each with its line break.</param>
    /// <param name="offset">Where they start in the input.</param>
    /// <param name="showsRuleErrors">Whether errors of the rule are still shown, and not only counted.</param>
    public void Run(ReadOnlySpan<byte> lines, long offset, bool showsRuleErrors)
    {
        Stretches.Clear();
        _output.SetLength(0);
        bool isAllText = JsonDocuments.FindInvalidText(lines) is null;
        Mark start = MarkAt(0, lineCount: 0);
        Mark end = start;
        while (end.Position < lines.Length && end.OutputLength < MaxOutputLength)
        {
            ReadOnlySpan<byte> line = lines[end.Position..];
            line = line[..(line.IndexOf((byte)'\n') + 1)];
            bool isHandled = (isAllText || JsonDocuments.FindInvalidText(line) is null) && TryHandle(line);
            Mark next = MarkAt(end.Position + line.Length, end.LineCount + 1);
            bool hasErrors = next.RuleErrors != end.RuleErrors || next.RuleWarnings != end.RuleWarnings;
            if (!isHandled || (hasErrors && showsRuleErrors))
            {
                AddStretch(offset, start, end);
                start = next;
            }

            end = next;
        }

        AddStretch(offset, start, end);
    }

    private bool TryHandle(ReadOnlySpan<byte> line)
    {
        line = JsonDocuments.Trim(line);
        try
        {
            if (!JsonDocuments.MayBeObject(line))
            {
                return line.IsEmpty;
            }

            long remarks = _session.Remarks;
            _handle(line, new InputPosition("", Line: 0));
            return _session.Remarks == remarks;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private Mark MarkAt(int position, int lineCount) =>
        new(position, lineCount, (int)_output.Length, _session.RuleErrors, _session.RuleWarnings);

    private void AddStretch(long offset, Mark start, Mark end)
    {
        if (end.Position == start.Position)
        {
            return;
        }

        ReadOnlyMemory<byte> output = _output.GetBuffer().AsMemory(start.OutputLength..end.OutputLength);
        int length = end.Position - start.Position;
        Stretches.Add(new Stretch(offset + start.Position, length, end.LineCount - start.LineCount, output)
        {
            RuleErrors = end.RuleErrors - start.RuleErrors,
            RuleWarnings = end.RuleWarnings - start.RuleWarnings,
        });
    }

    /// <summary>How far everything had got at the start of a line.</summary>
    private readonly record struct Mark(
        int Position, int LineCount, int OutputLength, long RuleErrors, long RuleWarnings);
}
