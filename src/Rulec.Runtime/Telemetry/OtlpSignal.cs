using Rulec.Runtime.Otlp;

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

internal static class OtlpSignals
{
    public static Signal ToSignal(this OtlpSignal signal) => signal switch
    {
        OtlpSignal.Logs => Signal.Logs,
        OtlpSignal.Traces => Signal.Traces,
        OtlpSignal.Metrics => Signal.Metrics,
        _ => throw new ArgumentOutOfRangeException(nameof(signal)),
    };
}
