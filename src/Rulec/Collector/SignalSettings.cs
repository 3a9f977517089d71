using Rulec.Runtime.Otlp;

namespace Rulec.Collector;

/// <summary>How a Collector file speaks of one signal.</summary>
/// <param name="Signal">The signal.</param>
/// <param name="Noun">The stem of its keys, as in <c>log_statements</c> and <c>logs</c>.</param>
/// <param name="Levels">The contexts that its rules may have, from the one that most rules have.</param>
internal sealed record SignalSettings(Signal Signal, string Noun, IReadOnlyList<ItemLevel> Levels)
{
    public static IReadOnlyList<SignalSettings> All { get; } =
    [
        new(Signal.Logs, "log", [ItemLevel.Log, ItemLevel.Scope, ItemLevel.Resource]),
        new(Signal.Traces, "trace", [ItemLevel.Span, ItemLevel.SpanEvent, ItemLevel.Scope, ItemLevel.Resource]),
        new(Signal.Metrics, "metric", [ItemLevel.Metric, ItemLevel.DataPoint, ItemLevel.Scope, ItemLevel.Resource]),
    ];

    /// <summary>The level whose attributes the processors mean by those of an item.</summary>
    public ItemLevel ItemLevel => Signal == Signal.Metrics ? ItemLevel.DataPoint : Levels[0];

    /// <summary>The type of its pipelines, and the key of a filter's older form.</summary>
    public string Plural => Noun + "s";

    public string StatementsKey => Noun + "_statements";

    public string ConditionsKey => Noun + "_conditions";
}
