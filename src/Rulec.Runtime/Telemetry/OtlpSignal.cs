namespace Rulec.Telemetry;

/// <summary>What an OTLP request holds. Protobuf does not say so itself.</summary>
public enum OtlpSignal
{
    /// <summary>Log records.</summary>
    Logs = 0,

    /// <summary>Spans.</summary>
    Traces = 1,

    /// <summary>Metrics.</summary>
    Metrics = 2,
}
