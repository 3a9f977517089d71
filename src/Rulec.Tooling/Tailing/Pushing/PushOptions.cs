using Rulec.Tooling.Following;

namespace Rulec.Tooling.Tailing;

/// <summary>Where to push the metrics, and when. The defaults are mtail's.</summary>
internal sealed class PushOptions
{
    public static readonly TimeSpan DefaultDeadline = TimeSpan.FromSeconds(10);

    /// <summary>The time from one push to the next, or null for no pushes.</summary>
    public TimeSpan? Interval { get; set; } = TimeSpan.FromMinutes(1);

    /// <summary>How long one push may take.</summary>
    public TimeSpan Deadline { get; set; } = DefaultDeadline;

    public SocketName? Graphite { get; set; }

    public string GraphitePrefix { get; set; } = "";

    public SocketName? Statsd { get; set; }

    public string StatsdPrefix { get; set; } = "";

    public SocketName? Collectd { get; set; }

    public string CollectdPrefix { get; set; } = "";

    public OtlpSettings? Otlp { get; set; }
}
