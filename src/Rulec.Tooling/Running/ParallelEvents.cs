using Rulec.Tooling.Input;

namespace Rulec.Tooling.Running;

/// <summary>
/// Takes JSON events through a rule without state, on several cores. Workers run ahead through the lines that are
/// already in memory, and keep the output of the ordinary ones. The one reader still meets every line in order: it
/// takes that output in place of those lines, and handles the others itself. So only the speed depends on the workers.
/// </summary>
internal sealed class ParallelEvents
{
    /// <summary>Worth a thread, and longer than a read from a pipe, which thus stays on one.</summary>
    public const int DefaultSliceLength = 128 * 1024;

    private const int MaxSlices = 16;

    private readonly RunSession _session;
    private readonly Func<RunSession, JsonHandler> _createHandler;
    private readonly SliceWorker?[] _workers = new SliceWorker?[MaxSlices];
    private readonly Queue<Stretch> _ready = [];

    /// <summary>The offset in the current input at which the workers stopped.</summary>
    private long _coveredUntil;

    private ParallelEvents(RunSession session, Func<RunSession, JsonHandler> createHandler)
    {
        _session = session;
        _createHandler = createHandler;
    }

    /// <summary>Reads all the inputs of a session.</summary>
    /// <param name="session">The run.</param>
    /// <param name="createHandler">
    /// Makes a handler that writes and reports to the session that it is given. Several may run at once, and more
    /// than one may get the same event.
    /// </param>
    public static void Run(RunSession session, Func<RunSession, JsonHandler> createHandler)
    {
        JsonHandler handle = createHandler(session);
        var events = new ParallelEvents(session, createHandler);
        foreach (LineReader input in session.OpenInputs())
        {
            events.Read(input, handle);
        }
    }

    /// <summary>Reads one input, as <see cref="JsonDocuments.Read"/> does.</summary>
    public static void Run(
        LineReader input, RunSession session, Func<RunSession, JsonHandler> createHandler, JsonTest showsWhole) =>
        new ParallelEvents(session, createHandler).Read(input, createHandler(session), showsWhole);

    private void Read(LineReader input, JsonHandler handle, JsonTest? showsWhole = null)
    {
        if (_session.SliceLength == 0 || _session.ItemFinished is not null)
        {
            JsonDocuments.Read(input, _session.Watch(handle), showsWhole: showsWhole);
            return;
        }

        _ready.Clear();
        _coveredUntil = 0;
        input.MaxReadLength = MaxSlices * _session.SliceLength;
        JsonDocuments.Read(input, handle, betweenDocuments: () => SkipAhead(input), showsWhole: showsWhole);
    }

    private void SkipAhead(LineReader input)
    {
        if (input.Offset >= _coveredUntil && input.Unread.Length > _session.SliceLength)
        {
            RunWorkers(input);
        }

        while (_ready.TryPeek(out Stretch? stretch) && stretch.Offset <= input.Offset)
        {
            _ready.Dequeue();

            // One that starts further back was part of a document that spans lines, so its output is wrong.
            if (stretch.Offset == input.Offset)
            {
                _session.Adopt(stretch);
                input.Skip(stretch.Length, stretch.LineCount);
            }
        }
    }

    private void RunWorkers(LineReader input)
    {
        ReadOnlyMemory<byte> lines = input.Unread[..(input.Unread.Span.LastIndexOf((byte)'\n') + 1)];
        int count = Math.Min(MaxSlices, 1 + (lines.Length / _session.SliceLength));
        bool showsRuleErrors = _session.ShowsRuleErrors;
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            int start = StartOfSlice(index);
            SliceWorker worker = _workers[index] ??= new SliceWorker(_session, _createHandler);
            worker.Run(lines.Span[start..StartOfSlice(index + 1)], input.Offset + start, showsRuleErrors);
        });

        _ready.Clear();
        _coveredUntil = input.Offset + input.Unread.Length;
        foreach (SliceWorker? worker in _workers.AsSpan(0, count))
        {
            worker!.Stretches.ForEach(_ready.Enqueue);
        }

        int StartOfSlice(int index) =>
            lines.Span[..(int)((long)lines.Length * index / count)].LastIndexOf((byte)'\n') + 1;
    }
}
