using System.ComponentModel;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Objects;

/// <summary>.NET's scalars as a rule sees them: as what reading their JSON would give.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ObjectValues
{
    private const long ExactInDouble = 1L << 53;
    private const int MaxNumberLength = 32;

    private static readonly double[] ExactPowersOfTen =
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22,
    ];

    /// <summary>Whether a decimal is written without a point, and fits a long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWhole(decimal number) =>
        number.Scale == 0 && DecimalParts.Of(number) is { High: 0, Low: <= long.MaxValue };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWhole(ulong number) => number <= long.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToLong(decimal whole) =>
        decimal.IsNegative(whole) ? -(long)DecimalParts.Of(whole).Low : (long)DecimalParts.Of(whole).Low;

    public static long ToLong(ulong whole) => (long)whole;

    /// <summary>The double nearest to a decimal's digits, which a cast may miss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(decimal number)
    {
        // A quotient of two exact doubles is rounded correctly.
        var parts = DecimalParts.Of(number);
        if (parts is { High: 0, Low: <= ExactInDouble } && number.Scale < ExactPowersOfTen.Length && Branch.IsLikely)
        {
            double size = (long)parts.Low / ExactPowersOfTen[number.Scale];
            return decimal.IsNegative(number) ? -size : size;
        }

        return ByDigits(number);
    }

    /// <summary>The double that prints as a float does: 0.1, where a cast would give 0.10000000149011612.</summary>
    public static double ToDouble(float number) => float.IsInteger(number) && Math.Abs(number) < 1 << 24
        ? number
        : ByDigits(number);

    public static Value ToValue(decimal number) => IsWhole(number) ? ToLong(number) : (Value)ToDouble(number);

    public static Value ToValue(ulong number) => IsWhole(number) ? (long)number : Value.FromUInt(number);

    /// <summary>A time. One that a value cannot hold stays text, and one without a zone is in UTC.</summary>
    public static Value ToValue(DateTime time) =>
        TimeAt((time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks) ?? ToText(time);

    public static Value ToValue(DateTimeOffset time) => TimeAt(time.UtcTicks) ?? ToText(time);

    public static Value ToValue(TimeSpan duration) =>
        NanosecondsIn(duration.Ticks) is { } length ? Value.FromDuration(length) : ToText(duration);

    public static Value ToValue(IPAddress address) => Value.FromIP(address);

    public static Value ToValue(IPNetwork subnet) => Value.FromSubnet(subnet);

    public static string ToText(DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture);

    public static string ToText(DateTimeOffset time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);

    public static string ToText(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string ToText(TimeOnly time) => ToText(time.ToTimeSpan());

    public static string ToText(TimeSpan duration) => duration.ToString("c", CultureInfo.InvariantCulture);

    public static string ToText(IPAddress address) => address.ToString();

    public static string ToText(IPNetwork subnet) => subnet.ToString();

    public static string ToText(Guid id) => id.ToString();

    public static string ToText(char character) => character.ToString();

    public static string ToText(Uri address) => address.OriginalString;

    public static string ToText(Version version) => version.ToString();

    public static string ToText(byte[] bytes) => Convert.ToBase64String(bytes);

    /// <summary>A key of a dictionary that is an integer, an enum or a <see cref="Guid"/>.</summary>
    public static string KeyText(object key) => Convert.ToString(key, CultureInfo.InvariantCulture)!;

    private static Value? TimeAt(long utcTicks) =>
        NanosecondsIn(utcTicks - DateTime.UnixEpoch.Ticks) is { } time ? Value.FromTime(time) : default(Value?);

    private static long? NanosecondsIn(long ticks)
    {
        const long Most = long.MaxValue / TimeSpan.NanosecondsPerTick;
        return ticks is >= -Most and <= Most ? ticks * TimeSpan.NanosecondsPerTick : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ByDigits<T>(T number)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[MaxNumberLength];
        number.TryFormat(text, out int length, format: default, CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    /// <summary>The layout of a decimal, which is that of OLE's DECIMAL. <c>GetBits</c> cannot be inlined.</summary>
    private readonly record struct DecimalParts(int SignAndScale, uint High, ulong Low)
    {
        public static DecimalParts Of(decimal number) => Unsafe.BitCast<decimal, DecimalParts>(number);
    }
}
