using System.Text.RegularExpressions;

namespace Rulec.Tooling.Drivers;

/// <summary>Compares events as TQL prints them, token by token: space, commas and comments do not count.</summary>
internal static partial class PrintedEvents
{
    [GeneratedRegex("""(?<comment>//.*)|"(?:[^"\\]|\\.)*"?|[{}\[\]:]|(?:[^\s,{}\[\]:"/]|/(?!/))+""")]
    private static partial Regex Token { get; }

    /// <summary>A pair of lines for each event that differs, or one line for an event that only one side has.</summary>
    public static IEnumerable<string> Differences(string expected, string actual)
    {
        (List<Event> wanted, List<Event> found) = (Split(expected), Split(actual));
        for (int index = 0; index < Math.Max(wanted.Count, found.Count); index++)
        {
            (Event? left, Event? right) = (wanted.ElementAtOrDefault(index), found.ElementAtOrDefault(index));
            if (left?.Tokens == right?.Tokens)
            {
                continue;
            }

            if (left is not null)
            {
                yield return FormattableString.Invariant($"- event {index + 1}: {left.Text}");
            }

            if (right is not null)
            {
                yield return FormattableString.Invariant($"+ event {index + 1}: {right.Text}");
            }
        }
    }

    private static List<Event> Split(string text)
    {
        List<Event> events = [];
        List<Match> tokens = [];
        int depth = 0;
        foreach (Match token in Token.Matches(text).Where(token => !token.Groups["comment"].Success))
        {
            tokens.Add(token);
            depth += token.Value is "{" ? 1 : token.Value is "}" ? -1 : 0;
            if (depth == 0)
            {
                Flush();
            }
        }

        Flush();
        return events;

        void Flush()
        {
            if (tokens.Count > 0)
            {
                string written = text[tokens[0].Index..(tokens[^1].Index + tokens[^1].Length)];
                events.Add(new Event(
                    string.Join(' ', tokens), string.Join(' ', written.Split('\n', StringSplitOptions.TrimEntries))));
                tokens.Clear();
            }
        }
    }

    private sealed record Event(string Tokens, string Text);
}
