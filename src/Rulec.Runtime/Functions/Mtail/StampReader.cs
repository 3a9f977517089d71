using System.ComponentModel;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>
/// Reads the stamps of one <c>strptime</c> call. Neighbouring lines often have the same stamp, so it remembers the
/// last.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StampReader
{
    /// <summary>Stands for the year 0, since 0 stands for the current one.</summary>
    internal const int YearZero = -1;

    private const int MaxRemembered = 64;

    private readonly TimeLayout _layout;
    private readonly Zone _zone;
    private readonly int? _year;
    private readonly char[] _lastText = new char[MaxRemembered];
    private int _lastLength;
    private Instant _lastTime;

    /// <summary>The second in which the last stamp took its year from the clock, or null if it did not.</summary>
    private long? _lastGoodDuring;

    private StampReader(string layout, Zone zone, int? year)
    {
        _layout = new TimeLayout(layout);
        _zone = zone;
        _year = year;
        Mismatch = $"the text is not a time of the form \"{layout}\"";
    }

    internal string Mismatch { get; }

    /// <param name="layout">A Go time layout.</param>
    /// <param name="zone">The zone of stamps that carry none.</param>
    /// <param name="year">The year of stamps that carry none, or 0 for the current one.</param>
    public static StampReader Create(string layout, string zone, int year) => new(
        layout,
        Zone.Find(zone) ?? throw new TimeZoneNotFoundException($"This system has no time zone '{zone}'."),
        year switch { 0 => null, YearZero => 0, _ => year });

    internal bool TryRead(ReadOnlySpan<char> text, LineState line, out Instant time)
    {
        bool isRepeat = !text.IsEmpty && text.SequenceEqual(_lastText.AsSpan(0, _lastLength));
        if (isRepeat && (_lastGoodDuring is null || _lastGoodDuring == line.RoughSecond))
        {
            time = _lastTime;
            return true;
        }

        return TryParse(text, line, out time);
    }

    private bool TryParse(ReadOnlySpan<char> text, LineState line, out Instant time)
    {
        if (!_layout.TryParse(text, out TimeFields fields))
        {
            time = default;
            return false;
        }

        _lastGoodDuring = fields.Year == 0 && _year is null ? line.RoughSecond : null;
        fields.Year = fields.Year != 0 ? fields.Year : _year ?? _zone.YearAt(line.RoughSecond);
        _lastTime = time = fields.ToInstant(_zone);
        _lastLength = text.TryCopyTo(_lastText) ? text.Length : 0;
        return true;
    }
}
