using System.Text.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Telemetry;

/// <summary>One quantile of a summary.</summary>
[Callable]
public sealed class QuantileData
{
    /// <summary>Which quantile, from 0 to 1.</summary>
    public double Quantile { get; set; }

    /// <summary>The value at that quantile.</summary>
    public double Value { get; set; }

    /// <summary>The JSON that this was read from, for the fields that the model lacks.</summary>
    internal JsonElement Origin { get; set; }
}
