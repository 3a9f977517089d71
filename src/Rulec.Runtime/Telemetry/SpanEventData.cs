using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>Something that happened during a span.</summary>
[Callable]
public sealed class SpanEventData : IAttributed
{
    /// <summary>When it happened, in nanoseconds since the Unix epoch.</summary>
    public long TimeUnixNano { get; set; }

    /// <summary>The name of the event.</summary>
    public string Name { get; set; } = "";

    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>How many attributes the sender left out.</summary>
    public long DroppedAttributesCount { get; set; }

    /// <summary>Its place among the events of its span, from 0.</summary>
    public long Index { get; set; }

    Origin IMessage.Origin { get; set; }
}
