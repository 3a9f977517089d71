using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>One quantile of a summary.</summary>
public sealed class QuantileData : IMessage
{
    /// <summary>Which quantile, from 0 to 1.</summary>
    public double Quantile { get; set; }

    /// <summary>The value at that quantile.</summary>
    public double Value { get; set; }

    Origin IMessage.Origin { get; set; }
}
