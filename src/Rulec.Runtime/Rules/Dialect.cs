namespace Rulec;

/// <summary>A language that rules are written in.</summary>
public enum Dialect
{
    /// <summary>Expressions of OpenSearch Data Prepper, over an event.</summary>
    DataPrepper = 1,

    /// <summary>Programs of mtail, over a log line.</summary>
    Mtail = 2,

    /// <summary>
    /// Statements or conditions of the OpenTelemetry Transformation Language, over an item of telemetry.
    /// </summary>
    Ottl = 3,

    /// <summary>Rules of BeTrace, over the spans of a trace. True is a signal.</summary>
    BeTrace = 4,

    /// <summary>Pipelines or expressions of the Tenzir Query Language, over an event.</summary>
    Tql = 5,
}
