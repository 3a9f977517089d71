using Rulec.Runtime.Otlp;

namespace Rulec.Tooling.Requests;

internal enum Framing
{
    /// <summary>JSON documents, one after another.</summary>
    Lines,

    /// <summary>One request in protobuf, and nothing else.</summary>
    Bare,

    /// <summary>Each request comes after its length, in four bytes with the highest first.</summary>
    LengthPrefixed,
}

/// <summary>Where a file has zstd.</summary>
internal enum Zstd
{
    None,

    /// <summary>In each request, whose length counts the compressed bytes.</summary>
    Inside,

    /// <summary>Around all of it.</summary>
    Around,
}

/// <summary>How requests are kept in a file: as they are sent, or in a form of the Collector's file exporter.</summary>
internal sealed record RequestForm(OtlpEncoding Encoding, Framing Framing, Zstd Zstd = Zstd.None)
{
    public const int PrefixLength = sizeof(uint);

    public static ReadOnlySpan<byte> ZstdMark => [0x28, 0xB5, 0x2F, 0xFD];
}
