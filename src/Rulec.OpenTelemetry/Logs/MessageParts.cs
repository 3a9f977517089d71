using Rulec.Services.Editing;

namespace Rulec.Services.Logs;

/// <summary>A stretch of a log message: the template's own text, or one argument.</summary>
/// <param name="Text">What the message shows.</param>
/// <param name="Written">What the template has in its place.</param>
/// <param name="Key">The key of the argument's attribute, or null for the template's own text.</param>
internal readonly record struct MessagePart(string Text, string Written, string? Key = null)
{
    public static MessagePart Literal(string text) => new(text, text);

    public MessagePart Change(Func<string, string> change) => WithText(change(Text));

    /// <summary>An argument keeps its placeholder, whatever it shows.</summary>
    public MessagePart WithText(string text) =>
        text == Text || Key is not null ? this with { Text = text } : Literal(text);
}

/// <summary>An argument that a message no longer shows as it did, and the text that is left of it, if any.</summary>
internal readonly record struct CutArgument(MessagePart Part, string? Rest);

/// <summary>Keeps track of where a message shows each argument, as the message is edited.</summary>
internal static class MessageParts
{
    // New text that shares this many characters in a row with an argument is taken to be made of it.
    private const int TelltaleLength = 4;

    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public static string MessageOf(List<MessagePart> parts) => string.Concat(parts.Select(part => part.Text));

    public static string TemplateOf(List<MessagePart> parts) => string.Concat(parts.Select(part => part.Written));

    /// <summary>
    /// The parts of a message. A formatter of the application's may show arguments in its own way. Where they cannot
    /// all be found, the parts are those of the template filled in, which then serves for the message.
    /// </summary>
    public static List<MessagePart> Find(
        string? template, IReadOnlyList<KeyValuePair<string, object?>> arguments, string message)
    {
        List<MessagePart> parts = template is null ? [] : MessageTemplate.Split(template, arguments);
        if (!parts.Exists(part => part.Key is not null))
        {
            return [MessagePart.Literal(message)];
        }

        List<CutArgument> cuts = [];
        List<MessagePart> found = Follow(parts, message, cuts);
        return cuts.Exists(cut => cut.Rest is null) ? parts : found;
    }

    /// <summary>The parts of the message that a rule made of another, and the arguments that it cut.</summary>
    public static List<MessagePart> Follow(List<MessagePart> parts, string old, string edited, List<CutArgument> cuts)
    {
        int at = edited.IndexOf(old, StringComparison.Ordinal);
        return at < 0
            ? Follow(parts, edited, cuts)
            : [MessagePart.Literal(edited[..at]), .. parts, MessagePart.Literal(edited[(at + old.Length)..])];
    }

    // The parts at either end that are still there are certain. Those between are looked for in their order.
    private static List<MessagePart> Follow(List<MessagePart> parts, string edited, List<CutArgument> cuts)
    {
        List<MessagePart> head = [];
        List<MessagePart> tail = [];
        (int first, int last) = (0, parts.Count);
        for (; first < last && edited.StartsWith(parts[first].Text, AnyCase); first++)
        {
            head.Add(Keep(parts[first], edited, at: 0));
            edited = edited[parts[first].Text.Length..];
        }

        for (; first < last && edited.EndsWith(parts[last - 1].Text, AnyCase); last--)
        {
            int at = edited.Length - parts[last - 1].Text.Length;
            tail.Insert(0, Keep(parts[last - 1], edited, at));
            edited = edited[..at];
        }

        for (int index = first; index < last; index++)
        {
            MessagePart part = parts[index];
            int at = part.Key is null
                ? edited.IndexOf(part.Text, AnyCase)
                : Words.IndexOf(part.Text, edited, start: 0, AnyCase);
            if (at >= 0 && part.Text.Length > 0)
            {
                head.Add(Replace(parts[first..index], edited[..at], cuts));
                head.Add(Keep(part, edited, at));
                edited = edited[(at + part.Text.Length)..];
                first = index + 1;
            }
        }

        head.Add(Replace(parts[first..last], edited, cuts, isWholeMessage: last - first == parts.Count));
        return [.. head.Concat(tail).Where(part => part.Written.Length > 0)];
    }

    private static MessagePart Keep(MessagePart part, string edited, int at) =>
        part.WithText(edited.Substring(at, part.Text.Length));

    /// <summary>
    /// The one part that takes the place of several. Text that is made of an argument stays that argument, so that it
    /// never gets into the template, where whatever masks the argument later could not reach it.
    /// </summary>
    private static MessagePart Replace(
        List<MessagePart> gone, string text, List<CutArgument> cuts, bool isWholeMessage = false)
    {
        int heir = gone is [{ Key: not null }] && !isWholeMessage
            ? 0
            : gone.FindIndex(part => part.Key is not null && IsMadeOf(text, part.Text));
        foreach ((int index, MessagePart part) in gone.Index())
        {
            if (part.Key is not null && part.Text.Length > 0 && !part.Text.Equals(text, AnyCase))
            {
                cuts.Add(new CutArgument(part, index == heir ? text : null));
            }
        }

        return heir < 0 ? MessagePart.Literal(text) : gone[heir] with { Text = text };
    }

    private static bool IsMadeOf(string text, string argument)
    {
        int length = Math.Min(TelltaleLength, text.Length);
        HashSet<string> runs = new(Runs(argument), StringComparer.OrdinalIgnoreCase);
        return length > 0 && Runs(text).Any(runs.Contains);

        IEnumerable<string> Runs(string whole) =>
            Enumerable.Range(0, Math.Max(whole.Length - length + 1, 0)).Select(at => whole.Substring(at, length));
    }
}
