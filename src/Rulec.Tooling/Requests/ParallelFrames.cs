using System.Diagnostics.CodeAnalysis;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Requests;

/// <summary>
/// Does for the requests of a binary file what <see cref="ParallelEvents"/> does for lines. Workers run through those
/// that are in memory; the main thread then takes their output in order, and handles any that there is news of itself.
/// </summary>
internal sealed class ParallelFrames(RunSession session, Func<RunSession, JsonHandler> createHandler)
{
    // The workers are woken for each read, so a read is to hold thousands of items.
    private const int SlicesPerRead = 32;
    private const int MaxWorkers = 8;

    private readonly Worker?[] _workers = new Worker?[Math.Min(Environment.ProcessorCount, MaxWorkers)];
    private readonly List<Frame> _frames = [];
    private Stretch?[] _results = [];
    private int _taken;

    // It lasts from file to file, as the workers do: fresh pages cost more than the requests in them.
    private byte[]? _buffer;

    public void Read(FrameReader reader)
    {
        JsonHandler handle = createHandler(session);
        bool usesWorkers = session.SliceLength > 0 && session.ItemFinished is null;
        reader.MaxReadLength = Math.Max(reader.MaxReadLength, usesWorkers ? SlicesPerRead * session.SliceLength : 0);
        reader.Buffer = _buffer ?? reader.Buffer;
        while (reader.TryRead(_frames))
        {
            _results = new Stretch?[_frames.Count];
            if (usesWorkers && _frames.Count > 1 && _frames.Sum(frame => frame.Bytes.Length) > session.SliceLength)
            {
                RunWorkers();
            }

            foreach ((int index, Frame frame) in _frames.Index())
            {
                if (_results[index] is { } result)
                {
                    session.Adopt(result);
                }
                else
                {
                    handle(frame.Bytes.Span, frame.At);
                }
            }
        }

        _buffer = reader.Buffer;
    }

    private void RunWorkers()
    {
        _taken = 0;
        bool showsRuleErrors = session.ShowsRuleErrors;
        Parallel.For(0, _workers.Length, slot =>
        {
            Worker worker = _workers[slot] ??= new Worker(session, createHandler);
            worker.Reset();
            while (worker.HasRoom && Interlocked.Increment(ref _taken) - 1 is var index && index < _frames.Count)
            {
                _results[index] = worker.Run(_frames[index], showsRuleErrors);
            }
        });
    }

    [SuppressMessage("Design", "CA1001", Justification = "A memory stream holds nothing to release.")]
    private sealed class Worker
    {
        /// <summary>A request may give far more than its bytes. Past this, the main thread gets the rest.</summary>
        private const int MaxOutputLength = 8 * 1024 * 1024;

        private readonly MemoryStream _output = new();
        private readonly RunSession _session;
        private readonly JsonHandler _handle;

        public Worker(RunSession parent, Func<RunSession, JsonHandler> createHandler)
        {
            _session = parent.CreateWorker(_output);
            _handle = createHandler(_session);
        }

        public bool HasRoom => _output.Length < MaxOutputLength;

        public void Reset() => _output.SetLength(0);

        /// <summary>What came of a request, or null if there is something to tell the user of it.</summary>
        public Stretch? Run(Frame frame, bool showsRuleErrors)
        {
            int start = (int)_output.Length;
            (long errors, long warnings, long remarks) = (_session.RuleErrors, _session.RuleWarnings, _session.Remarks);
            _handle(frame.Bytes.Span, frame.At);

            var result = new Stretch(0, frame.Bytes.Length, 0, _output.GetBuffer().AsMemory(start..(int)_output.Length))
            {
                RuleErrors = _session.RuleErrors - errors,
                RuleWarnings = _session.RuleWarnings - warnings,
            };
            bool hasErrorsToShow = showsRuleErrors && result.RuleErrors + result.RuleWarnings > 0;
            return hasErrorsToShow || _session.Remarks > remarks ? null : result;
        }
    }
}
