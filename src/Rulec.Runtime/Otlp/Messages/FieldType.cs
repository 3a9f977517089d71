namespace Rulec.Runtime.Otlp;

/// <summary>The protobuf types that OTLP uses. An id is <c>bytes</c> of one length, which JSON spells in hex.</summary>
internal enum FieldType
{
    Message,
    String,
    Bytes,
    TraceId,
    SpanId,
    Bool,
    Enum,
    UInt32,
    SInt32,
    Fixed32,
    Int64,
    UInt64,
    Fixed64,
    SFixed64,
    Double,
}

/// <summary>How protobuf lays out a field, as the low bits of its tag say.</summary>
internal enum WireType
{
    Varint = 0,
    Fixed64 = 1,
    Delimited = 2,
    StartGroup = 3,
    EndGroup = 4,
    Fixed32 = 5,
}
