using System.Collections.Concurrent;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Takes the requests of a run from bytes through a rule to bytes, on several threads.</summary>
internal sealed class RequestRun(CompiledRule rule, RunSession main)
{
    private readonly Interest _interest = Interest.Of(rule.Description);
    private readonly RequestOutput _output = new(main);

    // A desk keeps large buffers, so there are only as many as threads have needed at once.
    private readonly ConcurrentStack<Desk> _desks = [];

    public void Run()
    {
        RequestBytes.ReadInParallel(main, Handle);
        _output.Complete();
        foreach (Desk desk in _desks)
        {
            desk.Reader.Dispose();
            desk.Writer.Dispose();
        }
    }

    private static void ReportLosses(OtlpRequest request, OtlpEncoding written, InputPosition at, RunSession session)
    {
        if (request.HasLostRepeats)
        {
            session.OddInput(at, "a key that the rules write came more than once; only its first value is kept");
        }

        if (request.HasUnknownFields && written != request.ReadFrom)
        {
            session.OddInput(at, "fields that OTLP does not have cannot be converted, and are left out");
        }

        if (request.HasReadInvalidText)
        {
            session.OddInput(at, TextStreams.InvalidText);
        }
    }

    private void Handle(ReadOnlySpan<byte> bytes, RequestFile file, InputPosition at, RunSession session)
    {
        if (session.IsWorker && !_output.IsSettled)
        {
            session.Decline();
            return;
        }

        if (!_desks.TryPop(out Desk? desk))
        {
            desk = new Desk(new RequestReader(_interest, main.Limits), new RequestRules(rule), new RequestWriter());
        }

        try
        {
            if (desk.Reader.Read(bytes, file, at, session) is { } form)
            {
                _output.Note(form);
                Process(desk, at, session);
            }
        }
        finally
        {
            _desks.Push(desk);
        }
    }

    private void Process(Desk desk, InputPosition at, RunSession session)
    {
        OtlpRequest request = desk.Reader.Request;
        if (desk.Rules.Run(request, at, session))
        {
            _output.Write(request.Encode(_output.Encoding), desk.Writer, session.Output);
            ReportLosses(request, _output.Encoding, at, session);
        }
    }

    /// <summary>What one thread needs for one request at a time.</summary>
    private sealed record Desk(RequestReader Reader, RequestRules Rules, RequestWriter Writer);
}
