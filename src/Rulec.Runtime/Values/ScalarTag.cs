using Rulec.Runtime.Time;

namespace Rulec.Runtime.Values;

/// <summary>Stands in the reference half of a <see cref="Value"/> whose data is all in the other half.</summary>
internal sealed class ScalarTag(ValueKind kind)
{
    public static readonly ScalarTag Bool = new(ValueKind.Bool);
    public static readonly ScalarTag Int = new(ValueKind.Int);
    public static readonly ScalarTag UInt = new(ValueKind.UInt);
    public static readonly ScalarTag Double = new(ValueKind.Double);
    public static readonly ScalarTag Time = new(ValueKind.Time);
    public static readonly ScalarTag Duration = new(ValueKind.Duration);

    public ValueKind Kind { get; } = kind;

    /// <summary>The zone of a time that is not simply in UTC.</summary>
    public Zone? Zone { get; init; }

    /// <summary>How many times 2^64 nanoseconds a time lies from what its bits say.</summary>
    public long Era { get; init; }

    /// <summary>How a double was written in the input, which may be more exact than its bits.</summary>
    public string? Digits { get; init; }
}
