namespace Rulec.Runtime.Time;

/// <summary>An instant, with the zone whose clocks it is read on: what a time <see cref="Value"/> holds.</summary>
internal readonly record struct ZonedInstant(Instant Instant, Zone Zone)
{
    private static readonly TimeLayout Rfc3339 = new("2006-01-02T15:04:05.999999999Z07:00");
    private static readonly TimeLayout GoDefault = new("2006-01-02 15:04:05.999999999 -0700 MST");

    /// <summary>Seconds east of UTC.</summary>
    public int Offset => Zone.OffsetAt(Instant.Seconds);

    public CivilTime Civil => new(Instant.Seconds, Offset);

    /// <summary>Takes apart a value that is known to be a time.</summary>
    public static ZonedInstant Of(Value time) => new(Instant.FromNanoseconds(time.ExactTime), time.TimeZone);

    public Value ToValue() => Value.FromTime(Instant.ExactNanoseconds, Zone);

    public string ToRfc3339() => TimeWriter.Format(this, Rfc3339);

    /// <summary>The time as Go prints one: <c>2024-03-05 14:07:09.5 +0100 CET</c>.</summary>
    public override string ToString() => TimeWriter.Format(this, GoDefault);
}
