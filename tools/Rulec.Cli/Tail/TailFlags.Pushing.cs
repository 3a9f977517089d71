using Rulec.Tooling.Following;
using Rulec.Tooling.Tailing;

namespace Rulec.Cli.Tail;

internal sealed partial class TailFlags
{
    private static readonly TimeSpan ShortestPushTime = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestPushTime = TimeSpan.FromDays(30);

    private bool _pushesOtlp;

    private static SocketName? ReadSocket(string scheme, string text) => text.Length == 0 ? null : new(scheme, text);

    private static TimeSpan? ReadPushTime(string text) => ReadInterval(text) switch
    {
        TimeSpan time when time < ShortestPushTime || time > LongestPushTime =>
            throw new FormatException("use from 1ms to 720h"),
        var time => time,
    };

    private void AddPushFlags()
    {
        PushOptions push = Options.Push;
        _flags.Add(
            "graphite_host_port",
            "HOST:PORT",
            "Push to Graphite.",
            text => push.Graphite = ReadSocket(SocketName.Tcp, text));
        _flags.Add("graphite_prefix", "TEXT", "Put this before Graphite's names.", text => push.GraphitePrefix = text);
        _flags.Add(
            "statsd_hostport", "HOST:PORT", "Push to StatsD.", text => push.Statsd = ReadSocket(SocketName.Udp, text));
        _flags.Add("statsd_prefix", "TEXT", "Put this before StatsD's names.", text => push.StatsdPrefix = text);
        _flags.Add(
            "collectd_socketpath",
            "PATH",
            "Push to collectd's unixsock plugin.",
            text => push.Collectd = ReadSocket(SocketName.Unix, text));
        _flags.Add("collectd_prefix", "TEXT", "Put this before collectd's names.", text => push.CollectdPrefix = text);
        _flags.AddSwitch(
            "experimental_enable_opentelemetry",
            "Push OTLP over gRPC, as the OTEL_ variables say.",
            value => _pushesOtlp = value);
        _flags.Add(
            "metric_push_interval",
            "DURATION",
            "How often to push, or 0 for never. By default, 1m.",
            text => push.Interval = ReadPushTime(text));
        _flags.Add(
            "metric_push_write_deadline",
            "DURATION",
            "How long one push may take. By default, 10s.",
            text => push.Deadline = ReadPushTime(text) ?? PushOptions.DefaultDeadline);
    }
}
