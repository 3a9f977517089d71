using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The format of <c>FormatTime</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TimeFormat
{
    private TimeFormat(string layout) => Layout = new TimeLayout(layout);

    internal TimeLayout Layout { get; }

    public static TimeFormat Prepare(string format, ErrorSink errors) =>
        TimeDirectives.ToLayout(format, TimeDirectives.PieceFor, errors) is { } layout ? new TimeFormat(layout) : null!;
}
