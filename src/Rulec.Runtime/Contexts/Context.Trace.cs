using Rulec.Telemetry;

namespace Rulec;

public sealed partial class Context
{
    private List<SpanData>? _trace;

    /// <summary>The spans of one trace, in any order. Clear and fill the list for each trace, or set another.</summary>
    public List<SpanData> Trace
    {
        get => _trace ??= [];
        set => _trace = value ?? throw new ArgumentNullException(nameof(value));
    }
}
