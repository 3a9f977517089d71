using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;
using Rulec.Runtime.Text.Printf;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that join, cut and test strings.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StringConverters
{
    [RuleFunction(
        "Concat",
        Summary = "Joins values with a delimiter. Each is written as `String` writes it, and nil as `<nil>`.",
        Example = """Concat([attributes["method"], attributes["status"]], " ")""",
        Input = """{"method": "GET", "status": 200}""",
        Result = "\"GET 200\"")]
    public static string Concat(Value[] vals, string delimiter, ErrorSink errors)
    {
        string[] parts = new string[vals.Length];
        long length = (long)delimiter.Length * (parts.Length - 1);
        for (int index = 0; index < parts.Length && length <= errors.Limits.TextLength; index++)
        {
            parts[index] = OttlText.Coerce(vals[index], errors) ?? "<nil>";
            length += parts[index].Length;
        }

        return length <= errors.Limits.TextLength ? string.Join(delimiter, parts) : OttlText.FailAsTooLong(errors);
    }

    [RuleFunction(
        "Format",
        Summary = "Fills in a format as Go's `fmt.Sprintf` does. A mistake leaves a mark such as `%!d(string=x)`.",
        Example = """Format("%s-%03d %.1f%%", ["pod", 7, 99.25])""",
        Result = "\"pod-007 99.2%\"")]
    public static string Format([Literal] string format, Value[] vals, ErrorSink errors) =>
        GoFormatter.Format(format, vals, errors.Limits.TextLength) ?? OttlText.FailAsTooLong(errors);

    [RuleFunction(
        "HasPrefix",
        Summary = "Whether a string starts with another.",
        Example = """HasPrefix("/api/users", "/api/")""",
        Result = "true")]
    public static bool HasPrefix(string target, string prefix) => target.StartsWith(prefix, StringComparison.Ordinal);

    [RuleFunction(
        "HasSuffix",
        Summary = "Whether a string ends with another.",
        Example = """HasSuffix("app.js", ".js")""",
        Result = "true")]
    public static bool HasSuffix(string target, string suffix) => target.EndsWith(suffix, StringComparison.Ordinal);

    [RuleFunction(
        "Split",
        Summary = "Cuts a string at each delimiter. An empty delimiter cuts it into code points.",
        Example = """Split("a,,b", ",")""",
        Result = """["a","","b"]""")]
    public static List<Value> Split(string target, string delimiter)
    {
        List<Value> parts = [];
        if (delimiter.Length == 0)
        {
            parts.AddRange(target.EnumerateRunes().Select(character => (Value)character.ToString()));
            return parts;
        }

        foreach (Range part in target.AsSpan().Split(delimiter))
        {
            parts.Add(target[part]);
        }

        return parts;
    }

    [RuleFunction(
        "Substring",
        Summary = "Some UTF-8 bytes of a string; a range that is empty or outside it is an error. With `utf8_safe`, a "
            + "character that the range cuts is left out.",
        Example = """Substring("abcdef", 1, 3)""",
        Result = "\"bcd\"")]
    public static string Substring(
        ErrorSink errors, string target, long start, long length, [Literal] bool utf8Safe = false)
    {
        int size = Utf8Text.ByteCount(target);
        return start >= 0 && length > 0 && length <= size - start
            ? Utf8Text.Slice(target, (int)start, (int)(start + length), keepsWholeCharacters: utf8Safe)
            : errors.Fail<string>(
                FormattableString.Invariant($"cannot take {length} bytes at offset {start} from a string of {size}"));
    }

    [RuleFunction(
        "Trim",
        Summary = "Removes from both ends of a string any of the characters of `replacement`, or else spaces.",
        Example = """Trim("[warn]!", "[]!")""",
        Result = "\"warn\"")]
    public static string Trim(string target, [Literal] string replacement = " ") => Utf8Text.Trim(target, replacement);

    [RuleFunction(
        "TrimPrefix",
        Summary = "Removes a prefix from a string once, if it is there.",
        Example = """TrimPrefix("k8s.pod", "k8s.")""",
        Result = "\"pod\"")]
    public static string TrimPrefix(string target, string prefix) =>
        HasPrefix(target, prefix) ? target[prefix.Length..] : target;

    [RuleFunction(
        "TrimSuffix",
        Summary = "Removes a suffix from a string once, if it is there.",
        Example = """TrimSuffix("app.log.gz", ".gz")""",
        Result = "\"app.log\"")]
    public static string TrimSuffix(string target, string suffix) =>
        HasSuffix(target, suffix) ? target[..^suffix.Length] : target;
}
