using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The functions that parse CEF, LEEF and syslog.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlLogParsers
{
    /// <summary>The name for structured data that has none, which only Check Point's products send.</summary>
    private const string CheckPointId = "checkpoint_2620";

    private static readonly string[] CefHeader =
        ["cef_version", "device_vendor", "device_product", "device_version", "signature_id", "name", "severity"];

    private static readonly string[] LeefHeader =
        ["leef_version", "vendor", "product_name", "product_version", "event_class_id"];

    [RuleFunction(
        "parse_cef",
        Summary = "Parses a message in the Common Event Format.",
        Example = "line.parse_cef().extension",
        Input = """{"line": "CEF:0|Acme|Gate|2.1|100|Port scan|7|src=10.0.0.1 msg=three tries"}""",
        Result = """{src: 10.0.0.1, msg: "three tries"}""")]
    public static Value ParseCef(string input, [Spread] ParseOptions options, ErrorSink errors)
    {
        if (SecurityEvent.ReadCef(input) is not { } message
            || !GoIntegers.TryParse(message.Header[0].AsSpan().Trim(), out long version))
        {
            return errors.Fail("the text is not a CEF message");
        }

        ValueMap record = ToRecord(message, CefHeader, "extension", options, errors);
        record[CefHeader[0]] = version;
        return record;
    }

    [RuleFunction(
        "parse_leef",
        Summary = "Parses a message in the Log Event Extended Format, version 1.0 or 2.0.",
        Example = "line.parse_leef().attributes",
        Input = """{"line": "LEEF:2.0|Acme|Gate|2.1|100|^|src=10.0.0.1^sev=7"}""",
        Result = "{src: 10.0.0.1, sev: 7}")]
    public static Value ParseLeef(string input, [Spread] ParseOptions options, ErrorSink errors) =>
        SecurityEvent.ReadLeef(input) is { } message
            ? ToRecord(message, LeefHeader, "attributes", options, errors)
            : errors.Fail("the text is not a LEEF message");

    [RuleFunction(
        "parse_syslog",
        Summary = "Parses a syslog message in the form of RFC 5424 or RFC 3164, with or without its length before it.",
        Example = "line.parse_syslog().app_name",
        Input = """{"line": "<38>Mar  5 14:07:09 web1 sshd[811]: Connection closed"}""",
        Result = "\"sshd\"")]
    public static Value ParseSyslog(
        string input, [Spread] ParseOptions options, ErrorSink errors, bool? octetCounting = null)
    {
        int space = input.IndexOf(' ');
        int length = 0;
        bool hasLength = octetCounting != false
            && space > 0
            && int.TryParse(input.AsSpan(0, space), NumberStyles.None, CultureInfo.InvariantCulture, out length);
        string text = hasLength ? input[(space + 1)..] : input;
        bool isComplete = hasLength && Utf8Text.ByteCount(text) >= length;
        if (octetCounting == true && !isComplete)
        {
            return errors.Fail(
                hasLength ? "the syslog message is shorter than its length says" : "the syslog message has no length");
        }

        // Unless it is required, the length is only a hint.
        SyslogMessage? message = octetCounting == true ? null : SyslogMessage.Read(text);
        message ??= isComplete ? SyslogMessage.Read(Utf8Text.Slice(text, 0, length, keepsWholeCharacters: true)) : null;
        return message switch
        {
            null => errors.Fail("the text is not a syslog message"),
            { Version: null } => ToBsdRecord(message, options, errors),
            _ => ToModernRecord(message, options, errors),
        };
    }

    private static ValueMap ToRecord(
        SecurityEvent message, string[] header, string fieldsKey, ParseOptions options, ErrorSink errors)
    {
        var record = new ValueMap(header.Length + 1);
        for (int index = 0; index < header.Length; index++)
        {
            record.Append(header[index], message.Header[index]);
        }

        record.Append(fieldsKey, options.ToRecord(message.Fields, errors));
        return record;
    }

    private static ValueMap ToModernRecord(SyslogMessage message, ParseOptions options, ErrorSink errors) => new()
    {
        ["facility"] = Number(message.Facility),
        ["severity"] = Number(message.Severity),
        ["version"] = Number(message.Version),
        ["timestamp"] = TqlTimes.TryParse(message.Timestamp, out long time) ? Value.FromTime(time) : message.Timestamp,
        ["hostname"] = message.Host,
        ["app_name"] = message.Application,
        ["process_id"] = message.ProcessId,
        ["message_id"] = message.MessageId,
        ["structured_data"] = ToRecord(message.Elements, options, errors),
        ["message"] = message.Content,
    };

    private static ValueMap ToBsdRecord(SyslogMessage message, ParseOptions options, ErrorSink errors)
    {
        var record = new ValueMap
        {
            ["facility"] = Number(message.Facility),
            ["severity"] = Number(message.Severity),
            ["timestamp"] = message.Timestamp,
            ["hostname"] = message.Host,
            ["app_name"] = message.Application,
            ["process_id"] = message.ProcessId,
        };
        if (message.Elements.Count > 0)
        {
            record["structured_data"] = ToRecord(message.Elements, options, errors);
        }

        record["content"] = message.Content;
        return record;
    }

    private static ValueMap ToRecord(List<StructuredData> elements, ParseOptions options, ErrorSink errors)
    {
        var record = new ValueMap();
        foreach (IGrouping<string, StructuredData> alike in elements.GroupBy(static one => one.Id ?? CheckPointId))
        {
            record.Append(alike.Key, options.ToRecord(alike.SelectMany(static one => one.Parameters), errors));
        }

        return record;
    }

    private static Value Number(int? number) => number is { } known ? (long)known : Value.Null;
}
