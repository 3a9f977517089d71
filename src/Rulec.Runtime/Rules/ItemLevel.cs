namespace Rulec;

/// <summary>The items of a request that a rule runs on. OTTL calls these contexts.</summary>
public enum ItemLevel
{
    /// <summary>Each resource, of any signal.</summary>
    Resource = 0,

    /// <summary>Each scope, of any signal.</summary>
    Scope = 1,

    /// <summary>Each log record.</summary>
    Log = 2,

    /// <summary>Each span.</summary>
    Span = 3,

    /// <summary>Each event of each span.</summary>
    SpanEvent = 4,

    /// <summary>Each metric.</summary>
    Metric = 5,

    /// <summary>Each data point of each metric.</summary>
    DataPoint = 6,
}
