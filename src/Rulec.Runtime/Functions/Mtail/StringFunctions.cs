using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>The functions on strings. What they make lasts for the rest of the line.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StringFunctions
{
    [RuleFunction(
        "len",
        Summary = "The length of a string in UTF-8 bytes.",
        Example = "counter bytes\n/(.*)/ {\n  bytes += len($1)\n}\n",
        Input = "café",
        Result = "bytes 5")]
    public static long Length(ReadOnlySpan<char> text) =>
        Ascii.IsValid(text) ? text.Length : Encoding.UTF8.GetByteCount(text);

    [RuleFunction(
        "tolower",
        Summary = "A string in lower case.",
        Example = "counter requests by method\n/^(\\w+)/ {\n  requests[tolower($1)]++\n}\n",
        Input = "GET /",
        Result = "requests{method=\"get\"} 1")]
    public static ReadOnlySpan<char> ToLower(RuleHost host, ReadOnlySpan<char> text)
    {
        CaseMapping.ToLower(text, host.Line.Scratch.Extend(text.Length));
        return host.Line.Scratch.Finish();
    }

    [RuleFunction(
        "strtol",
        Summary = "Reads a string as an Int in a base from 2 to 36.",
        Example = "gauge flags\n/0x(\\w+)/ {\n  flags = strtol($1, 16)\n}\n",
        Input = "flags 0xff",
        Result = "flags 255")]
    public static long ParseInt(ReadOnlySpan<char> text, long @base, ErrorSink errors)
    {
        if (@base is < GoIntegers.MinBase or > GoIntegers.MaxBase)
        {
            return errors.Fail<long>("the base must be from 2 to 36");
        }

        return GoIntegers.TryParse(text, (int)@base, out long number)
            ? number
            : errors.Fail<long>("the text is not a 64-bit integer in that base");
    }

    [RuleFunction(
        "subst",
        Summary = "Replaces every occurrence of one string by another.",
        Example = "counter bytes\n/(\\S+) bytes/ {\n  bytes += int(subst(\",\", \"\", $1))\n}\n",
        Input = "12,500 bytes",
        Result = "bytes 12500")]
    public static ReadOnlySpan<char> Replace(
        RuleHost host,
        ReadOnlySpan<char> old,
        ReadOnlySpan<char> replacement,
        ReadOnlySpan<char> text,
        ErrorSink errors)
    {
        ScratchText result = host.Line.Scratch;
        bool fits = true;

        // The empty string occurs before every code point, and at the end.
        int found = text.IndexOf(old);
        while (fits && found >= 0)
        {
            fits = result.TryAppend(text[..found]) && result.TryAppend(replacement);
            text = text[(found + old.Length)..];
            found = old.IsEmpty ? FirstCodePointLength(text) ?? -1 : text.IndexOf(old);
        }

        return StringOperators.Finish(result, fits && result.TryAppend(text), errors);
    }

    [RuleFunction(
        "subst",
        Summary = "Replaces every match of a pattern by a string, in which nothing has a special meaning.",
        Example = "counter requests by route\n/GET (\\S+)/ {\n  requests[subst(/\\d+/, \":id\", $1)]++\n}\n",
        Input = "GET /users/42",
        Result = "requests{route=\"/users/:id\"} 1")]
    public static ReadOnlySpan<char> Replace(
        RuleHost host, Pattern old, ReadOnlySpan<char> replacement, ReadOnlySpan<char> text, ErrorSink errors)
    {
        ScratchText result = host.Line.Scratch;
        bool fits = true;
        int copied = 0;
        foreach (Range match in old.EnumerateMatches(text, stackalloc int[2]))
        {
            fits = fits && result.TryAppend(text[copied..match.Start]) && result.TryAppend(replacement);
            copied = match.End.Value;
        }

        return StringOperators.Finish(result, fits && result.TryAppend(text[copied..]), errors);
    }

    [RuleFunction(
        "getfilename",
        Summary = "The name of the file that the line came from, or an empty string if it has none.",
        Example = "counter lines\ngetfilename() !~ /\\.gz$/ {\n  lines++\n}\n",
        Input = "any line",
        Result = "lines 1")]
    public static string FileName(Context context) => context.FileName ?? "";

    private static int? FirstCodePointLength(ReadOnlySpan<char> text)
    {
        Rune.DecodeFromUtf16(text, out _, out int length);
        return text.IsEmpty ? null : length;
    }
}
