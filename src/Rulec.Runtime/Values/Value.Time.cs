using System.Runtime.CompilerServices;
using Rulec.Runtime.Time;
using Rulec.Runtime.Values;

namespace Rulec;

// The bits of a time cover the years 1678 to 2262. Its tag has the rest: the zone, and the era for any other year.
public readonly partial struct Value
{
    private const int BitsPerEra = 64;

    /// <summary>The nanoseconds since the Unix epoch of a value that is known to be a time, in any year.</summary>
    internal Int128 ExactTime => ((Int128)Unsafe.As<ScalarTag>(_reference)!.Era << BitsPerEra) + _bits;

    /// <summary>The zone of a value that is known to be a time.</summary>
    internal Zone TimeZone => Unsafe.As<ScalarTag>(_reference)!.Zone ?? Zone.Utc;

    /// <summary>Wraps an instant and its zone. Only one outside the usual era allocates.</summary>
    internal static Value FromTime(Int128 unixNanoseconds, Zone zone)
    {
        long bits = (long)unixNanoseconds;
        long era = (long)((unixNanoseconds - bits) >> BitsPerEra);
        return new Value(era == 0 ? zone.Tag : new ScalarTag(ValueKind.Time) { Zone = zone, Era = era }, bits);
    }
}
