using System.Diagnostics;
using Rulec.Telemetry;

namespace Rulec;

/// <summary>A BeTrace rule held for the part of a trace that ran in this process.</summary>
public sealed class TraceSignal
{
    internal TraceSignal(string ruleName, ActivityTraceId traceId, IReadOnlyList<SpanData> causes, bool isPartial)
    {
        RuleName = ruleName;
        TraceId = traceId;
        Causes = causes;
        IsPartial = isPartial;
    }

    /// <summary>The name of the rule's file or configuration section.</summary>
    public string RuleName { get; }

    /// <summary>The trace.</summary>
    public ActivityTraceId TraceId { get; }

    /// <summary>The spans that made the rule hold, with their ids, names, and the attributes that it reads.</summary>
    public IReadOnlyList<SpanData> Causes { get; }

    /// <summary>Whether spans may be missing because memory ran short, so that the signal may be wrong.</summary>
    public bool IsPartial { get; }
}
