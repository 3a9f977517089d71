using System.Diagnostics;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Otlp;
using Rulec.Services.Logs;
using Rulec.Telemetry;

namespace Rulec.Services.Editing;

/// <summary>What a thread needs to run rules on one item. It serves every rule, and is used again and again.</summary>
internal sealed class Workspace : IDisposable
{
    [ThreadStatic]
    private static Workspace? s_ofThread;

    private readonly byte[] _traceId = new byte[OtlpIds.TraceLength];
    private readonly byte[] _spanId = new byte[OtlpIds.SpanLength];
    private readonly byte[] _parentSpanId = new byte[OtlpIds.SpanLength];
    private readonly List<(SpanEventData Data, AttributeView Attributes)> _events = [];
    private readonly Sweeps _sweeps;
    private Workspace? _inner;
    private bool _isBusy;

    private Workspace()
    {
        _sweeps = Context.Scratch<Sweeps>();
        BodyPatterns = new SweptPatterns(Context, SweptPart.Body);
        AttributePatterns = new SweptPatterns(Context, SweptPart.Attributes);
        EventPatterns = new SweptPatterns(Context, SweptPart.EventAttributes);
        SpanAttributes = new AttributeView(Span.Attributes);
        LogAttributes = new AttributeView(Log.Attributes);
    }

    public Context Context { get; } = new();

    public ResourceData Resource { get; } = new();

    public SpanData Span { get; } = new();

    public LogData Log { get; } = new();

    public AttributeView SpanAttributes { get; }

    public AttributeView LogAttributes { get; }

    public RemovedTexts RemovedTexts { get; } = new();

    public SweptPatterns BodyPatterns { get; }

    public SweptPatterns AttributePatterns { get; }

    public SweptPatterns EventPatterns { get; }

    /// <summary>The log record that is on its way through the rules.</summary>
    public LogDraft Draft { get; } = new();

    /// <summary>A value that the rule wrote and the SDK could not take, described for the log.</summary>
    public string? Shortfall { get; set; }

    /// <summary>Takes the thread's workspace, or another if that is busy: a ToString or a callback may log.</summary>
    public static Workspace Take()
    {
        Workspace space = s_ofThread ??= new Workspace();
        while (space._isBusy)
        {
            space = space._inner ??= new Workspace();
        }

        space._isBusy = true;
        return space;
    }

    /// <summary>Gives the workspace back to its thread.</summary>
    public void Dispose() => _isBusy = false;

    /// <summary>Forgets what one rule did, before the next runs.</summary>
    public void EndRun()
    {
        if (Context.ErrorCount > 0 || Context.PendingFailure is not null)
        {
            Context.ClearErrors();
        }

        Context.IsDropped = false;
        Shortfall = null;
        RemovedTexts.Clear();
        _sweeps.Noted.Clear();
    }

    /// <summary>The place for a span's event with this index. They are asked for in order.</summary>
    public (SpanEventData Data, AttributeView Attributes) EventAt(int index)
    {
        if (index == _events.Count)
        {
            var data = new SpanEventData();
            _events.Add((data, new AttributeView(data.Attributes)));
        }

        return _events[index];
    }

    public byte[] BytesOf(ActivityTraceId id)
    {
        id.CopyTo(_traceId);
        return _traceId;
    }

    public byte[] BytesOf(ActivitySpanId id, bool isParent = false)
    {
        byte[] bytes = isParent ? _parentSpanId : _spanId;
        id.CopyTo(bytes);
        return bytes;
    }
}
