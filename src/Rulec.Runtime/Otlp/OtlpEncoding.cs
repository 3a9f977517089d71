namespace Rulec.Runtime.Otlp;

internal enum OtlpEncoding
{
    Json,
    Protobuf,
}
