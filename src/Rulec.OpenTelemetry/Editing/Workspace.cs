using System.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Services.Editing;

/// <summary>What a thread needs to run a rule on one item. It serves every rule, and is used again and again.</summary>
internal sealed class Workspace
{
    [ThreadStatic]
    private static Workspace? s_ofThread;

    private readonly byte[] _traceId = new byte[OtlpIds.TraceLength];
    private readonly byte[] _spanId = new byte[OtlpIds.SpanLength];
    private readonly byte[] _parentSpanId = new byte[OtlpIds.SpanLength];
    private readonly List<(SpanEventData Data, AttributeView Attributes)> _events = [];
    private Workspace? _inner;
    private bool _isBusy;

    private Workspace()
    {
        Redactions = new Redactions(Context);
        SpanAttributes = new AttributeView(Span.Attributes);
        LogAttributes = new AttributeView(Log.Attributes);
    }

    public Context Context { get; } = new() { Sweeps = [] };

    public SpanData Span { get; } = new();

    public LogData Log { get; } = new();

    public AttributeView SpanAttributes { get; }

    public AttributeView LogAttributes { get; }

    /// <summary>The attributes of a log record, while they are edited.</summary>
    public List<KeyValuePair<string, object?>> Pairs { get; } = [];

    public Redactions Redactions { get; }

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

    public void Release()
    {
        if (Context.ErrorCount > 0 || Context.PendingFailure is not null)
        {
            Context.ClearErrors();
        }

        Context.IsDropped = false;
        Shortfall = null;
        Redactions.Clear();
        _isBusy = false;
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
