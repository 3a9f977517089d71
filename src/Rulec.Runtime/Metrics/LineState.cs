using System.Runtime.CompilerServices;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Metrics;

/// <summary>What a rule keeps while it runs on one line, and the metrics that its lines update.</summary>
internal sealed class LineState(TimeProvider clock, int maxTextLength) : IScratch<RuleHost, LineState>
{
    private Instant _arrival;
    private Instant _time;
    private long _roughSecond;
    private long _roughTick = -1;
    private bool _hasArrival;
    private bool _hasTime;

    public MetricStore Metrics { get; } = new(clock);

    /// <summary>Null if the program has no <c>begin</c>.</summary>
    public BeginBlocks? BeginBlocks { get; set; }

    /// <summary>Null if the program takes the lines of every log.</summary>
    public LogFilter? LogFilter { get; set; }

    public LabelStack Labels { get; } = new();

    public ScratchText Scratch { get; } = new(maxTextLength);

    /// <summary>Set when a pattern matches the line, by a rule compiled to do so. Whoever reads it clears it.</summary>
    public bool HasMatched { get; set; }

    /// <summary>How many times a series has been written, over all lines.</summary>
    public long Writes { get; set; }

    /// <summary>What the clock said when this line first needed it.</summary>
    public Instant Arrival => _hasArrival ? _arrival : ReadClock();

    /// <summary>
    /// The second of <see cref="Arrival"/>, perhaps some milliseconds late. The system's tick count is much quicker to
    /// read than its clock, so the clock is asked once for each tick.
    /// </summary>
    public long RoughSecond
    {
        get
        {
            long tick = Environment.TickCount64;
            if (tick != _roughTick || clock != TimeProvider.System)
            {
                (_roughTick, _roughSecond) = (tick, Arrival.Seconds);
            }

            return _roughSecond;
        }
    }

    /// <summary>The time register: the time that the rule gave the line, or else that of its arrival.</summary>
    public Instant Time
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _hasTime ? _time : Arrival;
        set => (_time, _hasTime) = (value, true);
    }

    public static LineState Create(RuleHost owner) => new(owner.Clock, owner.Limits.TextLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset()
    {
        _hasArrival = false;
        _hasTime = false;
        Labels.Clear();
        Scratch.Clear();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Instant ReadClock()
    {
        _arrival = Instant.From(clock.GetUtcNow());
        _hasArrival = true;
        return _arrival;
    }
}
