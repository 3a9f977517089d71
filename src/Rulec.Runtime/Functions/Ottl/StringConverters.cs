using System.ComponentModel;
using Rulec.Runtime.Budgets;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;
using Rulec.Runtime.Text.Printf;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that join, cut and test strings.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class StringConverters
{
    /// <summary>An item of a list, and the string in it when that is short.</summary>
    private const long BytesPerPart = 48;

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
        GoFormatter.Format(format, vals, errors.Limits.TextLength)
        ?? (errors.Spend(errors.Limits.TextLength) ? OttlText.FailAsTooLong(errors) : "");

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
    public static List<Value> SplitWithinLimit(string target, string delimiter, ErrorSink errors)
    {
        int count = 1 + (delimiter.Length == 0 ? target.Length : target.AsSpan().Count(delimiter));
        return count * BytesPerPart <= errors.Limits.ValueBytes
            ? Cut(target, delimiter, count)
            : errors.Fail<List<Value>>(Budget.OutOfRoom);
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

    private static List<Value> Cut(string target, string delimiter, int capacity)
    {
        List<Value> parts = new(capacity);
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
}
