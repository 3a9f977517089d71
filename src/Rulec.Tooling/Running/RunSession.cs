using System.Buffers;
using System.Globalization;
using System.Text;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Running;

/// <summary>One run of a rule over some inputs: where they come from, where results go, and what went wrong.</summary>
internal sealed class RunSession(IReadOnlyList<InputSource> sources, Stream output, TextWriter log) : IInputObserver
{
    public const int DefaultTraceMebibytes = 256;

    // Later problems of a kind are only counted.
    private const int MaxShown = 20;

    private long _badInputs;
    private long _drops;
    private long _notes;
    private long _declined;
    private byte[]? _document;

    public IReadOnlyList<InputSource> Sources { get; } = sources;

    /// <summary>Whether to print what an expression gives for each item, and not the items that match.</summary>
    public bool PrintsValues { get; init; }

    /// <summary>The format asked for, or null for the dialect's usual one.</summary>
    public string? OutputFormat { get; init; }

    /// <summary>Whether a person reads the output, so that it should be text.</summary>
    public bool WritesToScreen { get; init; }

    /// <summary>What the user says that OTLP protobuf holds, if anything.</summary>
    public Signal Signal { get; init; }

    /// <summary>What the user says travels with each JSON event.</summary>
    public EventEnvelope Envelope { get; init; } = EventEnvelope.Empty;

    /// <summary>Whether it runs ahead of the main one, which does again whatever gives rise to a remark.</summary>
    public bool IsWorker { get; private init; }

    /// <summary>How often there has been something to say of the input, or some has been declined.</summary>
    public long Remarks => _badInputs + _drops + _notes + _declined;

    /// <summary>The memory for spans that wait for the rest of their trace.</summary>
    public int TraceMebibytes { get; init; } = DefaultTraceMebibytes;

    /// <summary>Those that the inputs are read with, which are the same for all.</summary>
    public RuleLimits Limits { get; init; } = sources.Count > 0 ? sources[0].Limits : RuleLimits.Default;

    public ProgressLine? Progress { get; init; }

    /// <summary>About how many bytes of input a core takes at a time, or 0 to use one core.</summary>
    public int SliceLength { get; init; } = Environment.ProcessorCount > 1 ? ParallelEvents.DefaultSliceLength : 0;

    /// <summary>Told of each item, once the rule has run on it.</summary>
    public Action<FinishedItem>? ItemFinished { get; init; }

    /// <summary>Where results go. It is flushed whenever the run is about to wait for input.</summary>
    public Stream Output { get; } = output;

    public long RuleErrors { get; private set; }

    public long RuleWarnings { get; private set; }

    /// <summary>Whether the next error of the rule would be shown, and not only counted.</summary>
    public bool ShowsRuleErrors => RuleErrors + RuleWarnings < MaxShown;

    /// <summary>Whether some input could not be read, or the run was given up.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>
    /// Opens each input in turn, and closes it after. One that cannot be opened is reported and skipped.
    /// </summary>
    public IEnumerable<LineReader> OpenInputs()
    {
        foreach (InputSource source in Sources)
        {
            using LineReader? reader = LineReader.TryOpen(source, this);
            if (reader is not null)
            {
                yield return reader;
            }
        }
    }

    /// <summary>Hands on the JSON documents of each input in turn, to the end or until the caller is done.</summary>
    public void ReadDocuments(JsonHandler handle, Func<bool>? isDone = null)
    {
        foreach (LineReader input in OpenInputs())
        {
            JsonDocuments.Read(input, Watch(handle), isDone);
            if (isDone?.Invoke() == true)
            {
                return;
            }
        }
    }

    /// <summary>A handler that also keeps each document for <see cref="ItemFinished"/>, if anyone listens.</summary>
    public JsonHandler Watch(JsonHandler handle)
    {
        return ItemFinished is null ? handle : KeepAndHandle;

        void KeepAndHandle(ReadOnlySpan<byte> json, InputPosition at)
        {
            _document = json.ToArray();
            handle(json, at);
            _document = null;
        }
    }

    public void WriteLine(ReadOnlySpan<byte> utf8)
    {
        Output.Write(utf8);
        Output.WriteByte((byte)'\n');
    }

    public void WriteLine(ReadOnlySpan<char> text)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetMaxByteCount(text.Length));
        WriteLine(buffer.AsSpan(0, Encoding.UTF8.GetBytes(text, buffer)));
        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>Call this after the rule has run on an item. It reports and clears the context's errors.</summary>
    /// <param name="context">The item.</param>
    /// <param name="at">Where the item starts.</param>
    /// <param name="part">Which item it is, where a line holds several.</param>
    public void Finish(Context context, InputPosition at, string? part = null)
    {
        if (context.ErrorCount > 0 || ItemFinished is not null)
        {
            bool isShown = ItemFinished is not null || ShowsRuleErrors;
            Finish(context, !isShown ? "" : part is null ? at.ToString() : $"{at}, {part}", at.Line);
        }
    }

    /// <summary>The same for an item that has no one place in the input.</summary>
    public void Finish(Context context, string item, long line = 0)
    {
        ItemFinished?.Invoke(new FinishedItem(context, item, line, _document));
        foreach (RuleError error in context.Errors)
        {
            RuleErrors += error.Severity == Severity.Error ? 1 : 0;
            RuleWarnings += error.Severity == Severity.Warning ? 1 : 0;
            if (RuleErrors + RuleWarnings <= MaxShown)
            {
                Log($"{error}\n  in: {error.Span.Source?.LineText(error.Line).Trim()}\n  on: {item}");
            }
        }

        // The context keeps only the first of a flood, and a flood is of warnings: an error ends its statement.
        RuleWarnings += context.ErrorCount - context.Errors.Count;
        context.ClearErrors();
    }

    /// <summary>A session with the same settings, for a thread that runs ahead. It says nothing to the user.</summary>
    public RunSession CreateWorker(Stream output) => new([], output, TextWriter.Null)
    {
        PrintsValues = PrintsValues,
        OutputFormat = OutputFormat,
        Signal = Signal,
        Envelope = Envelope,
        Limits = Limits,
        IsWorker = true,
    };

    /// <summary>For a worker: leaves the current item to the main thread.</summary>
    public void Decline() => _declined++;

    /// <summary>Takes over what a worker made of some lines.</summary>
    public void Adopt(Stretch stretch)
    {
        Output.Write(stretch.Output.Span);
        RuleErrors += stretch.RuleErrors;
        RuleWarnings += stretch.RuleWarnings;
    }

    /// <summary>Writes a line for the user that is not a result.</summary>
    public void Log(string message)
    {
        Progress?.Clear();
        log.WriteLine(message);
    }

    /// <summary>Reports why the run cannot do what was asked.</summary>
    public void Fail(string message)
    {
        HasFailed = true;
        Log(message);
    }

    public void BadInput(InputPosition at, string problem)
    {
        HasFailed = true;
        if (++_badInputs <= MaxShown)
        {
            Log($"{at}: error: {problem}");
        }
    }

    /// <summary>Reports input that was read, but left out of the output because the rule failed on it.</summary>
    public void Drop(InputPosition at, string reason)
    {
        HasFailed = true;
        if (++_drops <= MaxShown)
        {
            Log($"{at}: error: {reason}");
        }
    }

    public void OddInput(InputPosition at, string note)
    {
        if (++_notes <= MaxShown)
        {
            Log($"{at}: warning: {note}");
        }
    }

    void IInputObserver.Reading(InputPosition at, double? fractionDone)
    {
        Output.Flush();
        Progress?.Update(at, fractionDone);
    }

    /// <summary>Flushes the output, and sums up what went wrong.</summary>
    public void Complete()
    {
        Progress?.Clear();
        Output.Flush();
        if (RuleErrors + RuleWarnings + _drops + _badInputs + _notes > 0)
        {
            SumUp();
        }
    }

    private void SumUp()
    {
        (long Count, string Noun)[] totals =
        [
            (RuleErrors, "run-time error"), (RuleWarnings, "run-time warning"),
            (_drops, "dropped input"), (_badInputs, "unreadable input"), (_notes, "input warning"),
        ];
        string[] parts =
            [.. totals.Where(total => total.Count > 0).Select(total => Prose.Count(total.Count, total.Noun))];
        bool someHidden = Math.Max(RuleErrors + RuleWarnings, Math.Max(_badInputs, _notes)) > MaxShown;
        string hidden = someHidden
            ? string.Create(CultureInfo.InvariantCulture, $" (the first {MaxShown} of a kind are shown)")
            : "";
        Log(string.Join(", ", parts) + hidden);
    }
}
