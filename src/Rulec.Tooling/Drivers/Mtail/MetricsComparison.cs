using Rulec.Runtime.Text;
using Rulec.Tooling.Cases;

namespace Rulec.Tooling.Drivers;

/// <summary>
/// Compares Prometheus texts by their samples and <c># TYPE</c> lines, in any order and with labels in any order.
/// </summary>
internal static class MetricsComparison
{
    private const double Tolerance = 1e-9;

    /// <summary>The expected lines that are missing, and then the lines that were not expected.</summary>
    public static IEnumerable<string> Differences(string expected, string actual)
    {
        ILookup<string, Entry> wanted = Parse(expected);
        ILookup<string, Entry> found = Parse(actual);
        return [.. Unmatched("-", wanted, found), .. Unmatched("+", found, wanted)];
    }

    private static IEnumerable<string> Unmatched(
        string mark, ILookup<string, Entry> these, ILookup<string, Entry> those) =>
        from entries in these
        from entry in entries
        where !those[entries.Key].Any(other => ValueComparison.AreClose(entry.Value, other.Value, Tolerance))
        select $"{mark} {entry.Line}";

    // Only a line feed ends a line: labels may hold the other line breaks.
    private static ILookup<string, Entry> Parse(string text) => text
        .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Where(line => line[0] != '#' || line.StartsWith("# TYPE ", StringComparison.Ordinal))
        .Select(line => line[0] == '#' ? new Entry(line, line, Value: 0) : ParseSample(line))
        .ToLookup(entry => entry.Identity);

    private static Entry ParseSample(string line)
    {
        int nameEnd = line.IndexOfAny(['{', ' ']);
        int labelsEnd = Math.Max(nameEnd, line.LastIndexOf('}') + 1);
        string[] fields = line[labelsEnd..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (nameEnd < 0 || fields.Length is not (1 or 2) || !GoFloats.TryParse(fields[0], out double value))
        {
            throw new InvalidDataException($"this is not a Prometheus sample: {line}");
        }

        IEnumerable<string> labels = SplitLabels(line[nameEnd..labelsEnd].Trim('{', '}')).Order(StringComparer.Ordinal);
        return new Entry(
            line, $"{line[..nameEnd]}{{{string.Join(',', labels)}}} {fields.ElementAtOrDefault(1)}", value);
    }

    private static IEnumerable<string> SplitLabels(string labels)
    {
        int start = 0;
        bool isQuoted = false;
        for (int index = 0; index < labels.Length; index++)
        {
            if (labels[index] == '\\')
            {
                index++;
            }
            else if (labels[index] == '"')
            {
                isQuoted = !isQuoted;
                if (!isQuoted)
                {
                    yield return labels[start..(index + 1)].TrimStart(',', ' ');
                    start = index + 1;
                }
            }
        }

        // Whatever is not a whole label must not go unnoticed.
        if (labels[start..].Trim(',', ' ') is [_, ..] rest)
        {
            yield return rest;
        }
    }

    /// <summary>A line, what must be equal in its counterpart, and what must be close.</summary>
    private sealed record Entry(string Line, string Identity, double Value);
}
