using System.ComponentModel;

namespace Rulec.Runtime.Otlp;

/// <summary>A kind of telemetry.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Signal
{
    /// <summary>No telemetry.</summary>
    None = 0,

    /// <summary>Log records.</summary>
    Logs = 1,

    /// <summary>Spans.</summary>
    Traces = 2,

    /// <summary>Metrics.</summary>
    Metrics = 3,
}
