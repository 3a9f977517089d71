using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Rulec.Runtime.Otlp;

namespace Rulec.Server.Protocol;

/// <summary>The bodies of OTLP's answers: an export response for a success, and a status for a failure.</summary>
internal static class Responses
{
    private const string PartialKey = "partialSuccess";
    private const string MessageKey = "errorMessage";

    private static readonly uint PartialTag = WireFormat.MakeTag(1, WireFormat.WireType.LengthDelimited);
    private static readonly uint RejectedTag = WireFormat.MakeTag(1, WireFormat.WireType.Varint);
    private static readonly uint MessageTag = WireFormat.MakeTag(2, WireFormat.WireType.LengthDelimited);

    public static Status StatusOf(Outcome failure)
    {
        var status = new Status { Code = (int)failure.Code, Message = failure.Message };
        if (failure.RetryAfter is { } delay)
        {
            status.Details.Add(Any.Pack(new RetryInfo { RetryDelay = delay.ToDuration() }));
        }

        return status;
    }

    public static byte[] WriteFailure(Outcome failure, OtlpEncoding encoding) => encoding == OtlpEncoding.Json
        ? Serialize(new JsonObject { ["code"] = (int)failure.Code, ["message"] = failure.Message })
        : StatusOf(failure).ToByteArray();

    public static byte[] WriteSuccess(Outcome success, OtlpService service, OtlpEncoding encoding)
    {
        if (success is { Rejected: 0, Message: "" })
        {
            return encoding == OtlpEncoding.Json ? "{}"u8.ToArray() : [];
        }

        if (encoding == OtlpEncoding.Json)
        {
            string rejected = success.Rejected.ToString(CultureInfo.InvariantCulture);
            var fields = new JsonObject { [service.RejectedKey] = rejected, [MessageKey] = success.Message };
            return Serialize(new JsonObject { [PartialKey] = fields });
        }

        byte[] partial = Serialize(output =>
        {
            output.WriteTag(RejectedTag);
            output.WriteInt64(success.Rejected);
            output.WriteTag(MessageTag);
            output.WriteString(success.Message);
        });
        return Serialize(output =>
        {
            output.WriteTag(PartialTag);
            output.WriteBytes(ByteString.CopyFrom(partial));
        });
    }

    /// <summary>A success, which is partial if the body says so. Many backends send some other body, or none.</summary>
    public static Outcome ReadSuccess(byte[] body, OtlpService service, OtlpEncoding encoding)
    {
        try
        {
            return body.Length == 0 ? Outcome.Taken
                : encoding == OtlpEncoding.Json ? ReadJsonSuccess(body, service)
                : ReadFields(body, Outcome.Taken);
        }
        catch (Exception problem) when (IsMalformed(problem))
        {
            return Outcome.Taken;
        }
    }

    /// <summary>The message of a status, or nothing if the body is no status.</summary>
    public static string ReadFailure(byte[] body, OtlpEncoding encoding)
    {
        try
        {
            return encoding == OtlpEncoding.Json
                ? (string?)JsonNode.Parse(body)?["message"] ?? ""
                : Status.Parser.ParseFrom(body).Message;
        }
        catch (Exception problem) when (IsMalformed(problem))
        {
            return "";
        }
    }

    private static bool IsMalformed(Exception problem) =>
        problem is InvalidProtocolBufferException or JsonException or InvalidOperationException or ArgumentException;

    private static Outcome ReadJsonSuccess(byte[] body, OtlpService service)
    {
        JsonNode? partial = Find(JsonNode.Parse(body), PartialKey);
        string? rejected = Find(partial, service.RejectedKey)?.ToString();
        return Outcome.Taken with
        {
            Rejected = long.TryParse(rejected, CultureInfo.InvariantCulture, out long count) ? count : 0,
            Message = Find(partial, MessageKey)?.ToString() ?? "",
        };

        static JsonNode? Find(JsonNode? map, string key) =>
            map?[key] ?? map?[JsonNamingPolicy.SnakeCaseLower.ConvertName(key)];
    }

    private static Outcome ReadFields(byte[] message, Outcome outcome, bool isPartial = false)
    {
        using var input = new CodedInputStream(message);
        for (uint tag = input.ReadTag(); tag != 0; tag = input.ReadTag())
        {
            if (!isPartial && tag == PartialTag)
            {
                outcome = ReadFields(input.ReadBytes().ToByteArray(), outcome, isPartial: true);
            }
            else if (isPartial && tag == RejectedTag)
            {
                outcome = outcome with { Rejected = input.ReadInt64() };
            }
            else if (isPartial && tag == MessageTag)
            {
                outcome = outcome with { Message = input.ReadString() };
            }
            else
            {
                input.SkipLastField();
            }
        }

        return outcome;
    }

    private static byte[] Serialize(JsonObject json) => JsonSerializer.SerializeToUtf8Bytes(json);

    private static byte[] Serialize(Action<CodedOutputStream> write)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes))
        {
            write(output);
        }

        return bytes.ToArray();
    }
}
