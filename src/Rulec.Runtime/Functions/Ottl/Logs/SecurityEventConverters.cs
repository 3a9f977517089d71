using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The transform processor's parsers of security events. Both pass over a syslog header.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SecurityEventConverters
{
    private static readonly string[] CefHeader =
    [
        "cef.version", "cef.device_vendor", "cef.device_product", "cef.device_version",
        "cef.device_event_class_id", "cef.name", "cef.severity",
    ];

    private static readonly string[] LeefHeader =
        ["leef.version", "leef.vendor", "leef.product.name", "leef.product.version", "leef.event.id"];

    [RuleFunction(
        "ParseCEF",
        Summary = "Parses a message in the Common Event Format.",
        Example = """set(log.attributes, ParseCEF("CEF:0|Acme|Wall|1.0|7|Port scan|3|src=10.0.0.1 msg=a b"))""",
        Result = "{\"cef.version\":\"0\",\"cef.device_vendor\":\"Acme\",\"cef.device_product\":\"Wall\","
            + "\"cef.device_version\":\"1.0\",\"cef.device_event_class_id\":\"7\",\"cef.name\":\"Port scan\","
            + "\"cef.severity\":\"3\",\"cef.extensions\":{\"src\":\"10.0.0.1\",\"msg\":\"a b\"}}")]
    [OnlyIn(ItemLevel.Log)]
    public static ValueMap ParseCef(string target, ErrorSink errors)
    {
        ValueMap result = [];
        if (!TryReadHeader(target, "CEF:", CefHeader, hasEscapes: true, result, out ReadOnlySpan<char> rest))
        {
            return errors.Fail<ValueMap>("expected 'CEF:' and the seven fields of its header");
        }

        result["cef.extensions"] = ReadExtensions(rest);
        return result;
    }

    [RuleFunction(
        "ParseLEEF",
        Summary = "Parses a message in the Log Event Extended Format, version 1.0 or 2.0.",
        Example = """set(log.attributes, ParseLEEF("LEEF:2.0|Acme|Wall|1.0|7|^|src=10.0.0.1^sev=5"))""",
        Result = "{\"leef.version\":\"2.0\",\"leef.vendor\":\"Acme\",\"leef.product.name\":\"Wall\","
            + "\"leef.product.version\":\"1.0\",\"leef.event.id\":\"7\",\"leef.attributes\":{\"src\":\"10.0.0.1\","
            + "\"sev\":\"5\"}}")]
    [OnlyIn(ItemLevel.Log)]
    public static ValueMap ParseLeef(string target, ErrorSink errors)
    {
        ValueMap result = [];
        if (!TryReadHeader(target, "LEEF:", LeefHeader, hasEscapes: false, result, out ReadOnlySpan<char> rest)
            || result[LeefHeader[0]].AsString() is not (("1.0" or "2.0") and string version))
        {
            return errors.Fail<ValueMap>("expected 'LEEF:1.0' or 'LEEF:2.0' and the five fields of its header");
        }

        if ((version == "2.0" ? ReadDelimiter(ref rest) : '\t') is not { } delimiter)
        {
            return errors.Fail<ValueMap>(
                "the delimiter of a LEEF message must be one character, or its code such as 0x09");
        }

        ValueMap attributes = [];
        foreach (Range range in rest.Split(delimiter))
        {
            if (rest[range].IndexOf('=') is > 0 and int equals)
            {
                attributes[rest[range][..equals].ToString()] = rest[range][(equals + 1)..].ToString();
            }
        }

        result["leef.attributes"] = attributes;
        return result;
    }

    private static bool TryReadHeader(
        string text, string mark, string[] names, bool hasEscapes, ValueMap result, out ReadOnlySpan<char> rest)
    {
        int start = text.IndexOf(mark, StringComparison.Ordinal);
        rest = start < 0 ? [] : text.AsSpan(start + mark.Length);
        foreach (string name in names)
        {
            int bar = hasEscapes ? QuotedText.IndexOfUnescaped(rest, '|') : rest.IndexOf('|');
            if (bar < 0 && (name != names[^1] || rest.IsEmpty))
            {
                return false;
            }

            ReadOnlySpan<char> field = bar < 0 ? rest : rest[..bar];
            result[name] = hasEscapes ? Backslashes.Unescape(field, letters: @"|\", meanings: @"|\") : field.ToString();
            rest = bar < 0 ? [] : rest[(bar + 1)..];
        }

        return true;
    }

    /// <summary>A value may hold spaces, so it runs up to the word before the next equals sign.</summary>
    private static ValueMap ReadExtensions(ReadOnlySpan<char> text)
    {
        ValueMap extensions = [];
        string? key = null;
        int valueStart = 0;
        for (int from = 0; QuotedText.IndexOfUnescaped(text[from..], '=') is >= 0 and int offset; from += offset + 1)
        {
            int space = text.Slice(from, offset).LastIndexOf(' ');
            if ((space >= 0 || from == 0) && space + 1 < offset)
            {
                Add(extensions, key, text[valueStart..(from + space + 1)]);
                key = text[(from + space + 1)..(from + offset)].ToString();
                valueStart = from + offset + 1;
            }
        }

        Add(extensions, key, text[valueStart..]);
        return extensions;
    }

    private static void Add(ValueMap extensions, string? key, ReadOnlySpan<char> value)
    {
        if (key is not null)
        {
            extensions[key] = Backslashes.Unescape(value.TrimEnd(' '), letters: @"\=nr", meanings: "\\=\n\r");
        }
    }

    /// <summary>Takes the optional field that names the delimiter. Gives null if it is not valid.</summary>
    private static char? ReadDelimiter(ref ReadOnlySpan<char> rest)
    {
        int bar = rest.IndexOf('|');
        ReadOnlySpan<char> field = bar < 0 ? rest : rest[..bar];
        if (field.Contains('='))
        {
            return '\t';
        }

        rest = bar < 0 ? [] : rest[(bar + 1)..];
        return field switch
        {
            [] => '\t',
            [char only] => only,
            ['0', 'x' or 'X', .. var hex]
                when byte.TryParse(hex, NumberStyles.AllowHexSpecifier, null, out byte code) => (char)code,
            _ => null,
        };
    }
}
