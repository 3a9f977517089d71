using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The format of <c>format_time</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlTimeFormat
{
    private static readonly LayoutToken Nanoseconds = new(LayoutElement.Fraction, ".000000000");

    private readonly TimeLayout _layout;

    private TqlTimeFormat(TimeLayout layout) => _layout = layout;

    public static TqlTimeFormat Prepare(string format, ErrorSink errors) => TqlLimits.AllowsTimeFormat(format, errors)
        ? new TqlTimeFormat(new TimeLayout([.. Strftime.Split(format, Nanoseconds, unknown: out _)]))
        : null!;

    internal string Write(long time) =>
        TimeWriter.Format(new ZonedInstant(Instant.FromNanoseconds(time), Zone.Utc), _layout);
}
