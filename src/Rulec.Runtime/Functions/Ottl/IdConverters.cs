using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters that make ids.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class IdConverters
{
    [RuleFunction(
        "SpanID",
        Summary = "A span id, from 8 bytes or 16 hexadecimal digits.",
        Example = """SpanID("eee19b7ec3c1b174") == SpanID(0xeee19b7ec3c1b174)""",
        Result = "true")]
    public static Value SpanId(Value target, ErrorSink errors) => Decode(target, IdKind.Span, errors);

    [RuleFunction(
        "TraceID",
        Summary = "A trace id, from 16 bytes or 32 hexadecimal digits.",
        Example = "log.trace_id == TraceID(0x00000000000000000000000000000000)",
        Result = "true")]
    public static Value TraceId(Value target, ErrorSink errors) => Decode(target, IdKind.Trace, errors);

    [RuleFunction(
        "ProfileID",
        Summary = "A profile id, from 16 bytes or 32 hexadecimal digits.",
        Example = """ProfileID(log.attributes["id"]) == ProfileID(0x5b8efff798038103d269b633813fc60c)""",
        Input = """{"id":"5b8efff798038103d269b633813fc60c"}""",
        Result = "true")]
    public static Value ProfileId(Value target, ErrorSink errors) => Decode(target, IdKind.Profile, errors);

    [RuleFunction("UUID", Summary = "A new random UUID, of version 4.", Example = "UUID()")]
    public static string Uuid() => Guid.NewGuid().ToString();

    [RuleFunction(
        "UUIDv7",
        Summary = "A new UUID of version 7, which starts with the current time.",
        Example = "UUIDv7()")]
    public static string UuidV7(RuleHost host) => Guid.CreateVersion7(host.Clock.GetUtcNow()).ToString();

    private static Value Decode(Value target, IdKind kind, ErrorSink errors)
    {
        byte[] bytes = target.TryGetString(out string? text)
            ? Encoding.UTF8.GetBytes(text)
            : Convert.FromHexString(ScalarConverters.Hex(target, errors) ?? "");
        int size = IdFields.SizeOf(kind);
        if (bytes.Length == 2 * size)
        {
            bytes = IdFields.FromHex(Encoding.Latin1.GetString(bytes), kind, errors);
        }
        else if (bytes.Length != size)
        {
            errors.Fail(
                FormattableString.Invariant($"expected an id of {size} bytes or {2 * size} hexadecimal digits"));
        }

        return errors.HasFailed ? Value.Null : IdFields.ToId(bytes, kind);
    }
}
