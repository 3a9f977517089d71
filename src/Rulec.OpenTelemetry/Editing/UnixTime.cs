namespace Rulec.Services.Editing;

/// <summary>Goes between the SDK's times, which count 100 nanoseconds, and OTLP's.</summary>
internal static class UnixTime
{
    public static long Of(DateTime time) =>
        time == DateTime.MinValue ? 0 : (time - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    public static DateTime ToDateTime(long nanoseconds) =>
        DateTime.UnixEpoch.AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);
}
