namespace Rulec;

/// <summary>What a <see cref="Value"/> holds.</summary>
public enum ValueKind
{
    /// <summary>Nothing: null, nil, or a field that is absent.</summary>
    Null = 0,

    /// <summary>True or false.</summary>
    Bool = 1,

    /// <summary>A signed 64-bit integer.</summary>
    Int = 2,

    /// <summary>An unsigned 64-bit integer.</summary>
    UInt = 3,

    /// <summary>A 64-bit floating-point number.</summary>
    Double = 4,

    /// <summary>Text.</summary>
    String = 5,

    /// <summary>Binary data.</summary>
    Bytes = 6,

    /// <summary>A sequence of values.</summary>
    List = 7,

    /// <summary>Named values, in order.</summary>
    Map = 8,

    /// <summary>An instant, in nanoseconds since the Unix epoch.</summary>
    Time = 9,

    /// <summary>A length of time, in nanoseconds.</summary>
    Duration = 10,

    /// <summary>An object that only the functions of one dialect look into.</summary>
    Opaque = 11,

    /// <summary>An IPv4 or IPv6 address.</summary>
    IP = 12,

    /// <summary>A block of IP addresses.</summary>
    Subnet = 13,

    /// <summary>The name of a secret, perhaps with text around it. It prints as <c>***</c>.</summary>
    Secret = 14,
}
