namespace Rulec.Runtime.Time;

/// <summary>A point in time, to the nanosecond, in any year.</summary>
/// <param name="Seconds">Whole seconds since the Unix epoch, rounded down.</param>
/// <param name="Nanoseconds">The part of a second after them.</param>
internal readonly record struct Instant(long Seconds, int Nanoseconds = 0)
{
    public const int NanosecondDigits = 9;

    /// <summary>Nanoseconds since the Unix epoch. As in Go, it wraps outside the years 1678 to 2262.</summary>
    public long UnixNanoseconds => (Seconds * Durations.Second) + Nanoseconds;

    /// <summary>Nanoseconds since the Unix epoch, in any year.</summary>
    public Int128 ExactNanoseconds => ((Int128)Seconds * Durations.Second) + Nanoseconds;

    public static Instant FromNanoseconds(Int128 unixNanoseconds)
    {
        (Int128 seconds, Int128 rest) = Int128.DivRem(unixNanoseconds, Durations.Second);
        return rest < 0
            ? new Instant((long)seconds - 1, (int)(rest + Durations.Second))
            : new Instant((long)seconds, (int)rest);
    }

    public static Instant From(DateTimeOffset time)
    {
        (long seconds, long ticks) = Math.DivRem(time.UtcTicks, TimeSpan.TicksPerSecond);
        long epoch = DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond;
        return new Instant(seconds - epoch, (int)(ticks * TimeSpan.NanosecondsPerTick));
    }

    public static Instant FromMilliseconds(long milliseconds) =>
        FromNanoseconds((Int128)milliseconds * Durations.Millisecond);
}
