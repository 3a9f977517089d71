using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The transform processor's parser of HTTP access logs.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AccessLogConverters
{
    private const string Common = "clf";
    private const string Combined = "combined";

    [RuleFunction(
        "ParseCLF",
        Summary = "Parses a line in the Common Log Format, or with the format `combined` one that adds the referer "
            + "and user agent.",
        Example = """set(log.attributes, ParseCLF("::1 - ann [2/May/2024:10:00:00 +0000] \"GET / HTTP/1.1\" 304 -"))""",
        Result = "{\"clf.remote_host\":\"::1\",\"clf.rfc931\":\"-\",\"clf.auth_user\":\"ann\","
            + "\"clf.timestamp\":\"2/May/2024:10:00:00 +0000\",\"clf.request\":\"GET / HTTP/1.1\","
            + "\"clf.method\":\"GET\",\"clf.request_uri\":\"/\",\"clf.protocol\":\"HTTP/1.1\",\"clf.status\":304}")]
    [OnlyIn(ItemLevel.Log)]
    public static ValueMap ParseClf(ErrorSink errors, string target, [Literal(Common, Combined)] string format = Common)
    {
        var line = new FieldReader(target);
        ValueMap result = new()
        {
            ["clf.remote_host"] = line.Word(),
            ["clf.rfc931"] = line.Word(),
            ["clf.auth_user"] = line.Word(),
            ["clf.timestamp"] = line.Enclosed('[', ']'),
        };
        string request = line.Quoted();
        result["clf.request"] = request;
        if (request.Split(' ') is [{ Length: > 0 } method, { Length: > 0 } uri, { Length: > 0 } protocol])
        {
            (result["clf.method"], result["clf.request_uri"], result["clf.protocol"]) = (method, uri, protocol);
        }

        result["clf.status"] = line.ToNumber(line.Word());
        if (line.Word() is not "-" and string size)
        {
            result["clf.bytes"] = line.ToNumber(size);
        }

        if (format == Combined)
        {
            result["clf.referer"] = line.Quoted();
            result["clf.user_agent"] = line.Quoted();
        }

        return line.IsWhollyRead ? result : errors.Fail<ValueMap>($"the line is not in the format '{format}'");
    }

    /// <summary>Takes fields from the start of a line, and remembers if one was not there.</summary>
    private ref struct FieldReader(ReadOnlySpan<char> line)
    {
        private ReadOnlySpan<char> _rest = line.Trim();
        private bool _hasFailed;

        public readonly bool IsWhollyRead => !_hasFailed && _rest.IsEmpty;

        public string Word()
        {
            _hasFailed |= _rest.IsEmpty;
            return Take(_rest.IndexOf(' ') is >= 0 and int space ? space : _rest.Length).ToString();
        }

        public string Quoted() =>
            Backslashes.Unescape(
                Enclosed('"', '"'), letters: "\"\\bfnrtv", meanings: "\"\\\b\f\n\r\t\v", hasHexBytes: true);

        public string Enclosed(char open, char close)
        {
            int length = _rest.StartsWith(open) ? QuotedText.IndexOfUnescaped(_rest[1..], close) : -1;
            _hasFailed |= length < 0;
            return length < 0 ? "" : Take(length + 2)[1..^1].ToString();
        }

        public long ToNumber(string word)
        {
            _hasFailed |= !long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long number);
            return number;
        }

        private ReadOnlySpan<char> Take(int length)
        {
            ReadOnlySpan<char> field = _rest[..length];
            _rest = _rest[length..].TrimStart(' ');
            return field;
        }
    }
}
