using System.Globalization;
using System.Text.RegularExpressions;

namespace Rulec.Runtime.Formats;

/// <summary>A syslog message in the form of RFC 5424 or RFC 3164. What it leaves out is null.</summary>
internal sealed partial record SyslogMessage
{
    private const int SeverityCount = 8;
    private const int MaxPriority = 191;
    private const string Nil = "-";

    public int? Facility => Priority / SeverityCount;

    public int? Severity => Priority % SeverityCount;

    /// <summary>The version of the protocol, which only the form of RFC 5424 has.</summary>
    public int? Version { get; private init; }

    public string? Timestamp { get; private init; }

    public string? Host { get; private init; }

    public string? Application { get; private init; }

    public string? ProcessId { get; private init; }

    public string? MessageId { get; private init; }

    public List<StructuredData> Elements { get; private init; } = [];

    public string? Content { get; private init; }

    private int? Priority { get; init; }

    [GeneratedRegex("""
        \A<(?<priority>[0-9]{1,3})>(?<version>[0-9]{1,3})
        \ (?<time>-|[0-9]\S*) \ (?<host>\S+) \ (?<app>\S+) \ (?<process>\S+) \ (?<id>\S+) \x20
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex ModernHeader { get; }

    // A word is the host unless it looks like a tag, which ends in a colon or has a process id.
    [GeneratedRegex("""
        \A(<(?<priority>[0-9]{1,3})>\ ?)?
        (?<time>
            (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\ {1,2}[0-9]{1,2}(\ [0-9]{4})?
            \ [0-9]{1,2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(\ [0-9]{4}(?=[:\s]))?
          | [0-9]{4}-[0-9]{2}-[0-9]{2}[T\ ][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[-+][0-9]{2}(:?[0-9]{2})?)?
        ):?((?>\s+)|\z)
        ((?<host>(?>[^\s\[]+))(?<!:)((?>\s+)|\z))?
        ((?<app>(?>[^\s\[:]+))(\[(?<process>(?>[^\s\]]+))\](:\s?|\s|\z)|:(\s|\z)))?
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex BsdHeader { get; }

    /// <summary>Reads a message of either form, or gives null.</summary>
    public static SyslogMessage? Read(string text) =>
        (ReadModern(text) ?? ReadBsd(text)) is { Priority: not > MaxPriority } message ? message : null;

    private static SyslogMessage? ReadModern(string text)
    {
        if (ModernHeader.Match(text) is not { Success: true } header)
        {
            return null;
        }

        ReadOnlySpan<char> rest = text.AsSpan(header.Length);
        List<StructuredData> elements = StructuredData.TakeAll(ref rest);
        bool isNil = elements.Count == 0 && rest.StartsWith(Nil);
        rest = isNil ? rest[Nil.Length..] : rest;
        string? content = rest.IsEmpty ? null : rest[1..].TrimStart('\uFEFF').ToString();
        return (isNil || elements.Count > 0) && rest is [] or [' ', ..]
            ? From(header) with { Elements = elements, Content = content }
            : null;
    }

    private static SyslogMessage? ReadBsd(string text)
    {
        if (BsdHeader.Match(text) is not { Success: true } header)
        {
            return null;
        }

        // Many a message starts with a word in brackets, so only what has parameters counts as structured data.
        ReadOnlySpan<char> rest = text.AsSpan(header.Length);
        List<StructuredData> elements = StructuredData.TakeAll(ref rest);
        return elements.Count > 0 && elements.TrueForAll(static element => element.Parameters.Count > 0)
            ? From(header) with { Elements = elements, Content = rest.TrimStart(' ').ToString() }
            : From(header) with { Content = text[header.Length..] };
    }

    private static SyslogMessage From(Match header)
    {
        string? Text(string name) =>
            header.Groups[name] is { Success: true, Value: not Nil and var text } ? text : null;
        int? Number(string name) => Text(name) is { } digits ? int.Parse(digits, CultureInfo.InvariantCulture) : null;

        return new SyslogMessage
        {
            Priority = Number("priority"),
            Version = Number("version"),
            Timestamp = Text("time"),
            Host = Text("host"),
            Application = Text("app"),
            ProcessId = Text("process"),
            MessageId = Text("id"),
        };
    }
}
