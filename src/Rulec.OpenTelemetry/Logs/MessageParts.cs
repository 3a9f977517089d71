using System.Runtime.InteropServices;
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

    public static string MessageOf(List<MessagePart> parts) => string.Concat(parts.ConvertAll(part => part.Text));

    public static string TemplateOf(List<MessagePart> parts) => string.Concat(parts.ConvertAll(part => part.Written));

    public static bool Shows(List<MessagePart> parts, string key)
    {
        foreach (MessagePart part in parts)
        {
            if (part.Key == key)
            {
                return true;
            }
        }

        return false;
    }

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

        if (MessageOf(parts) == message)
        {
            return parts;
        }

        List<CutArgument> cuts = [];
        List<MessagePart> found = Follow(CollectionsMarshal.AsSpan(parts), message, cuts);
        return cuts.Exists(cut => cut.Rest is null) ? parts : found;
    }

    /// <summary>The parts of the message that a rule made of another, and the arguments that it cut.</summary>
    public static List<MessagePart> Follow(List<MessagePart> parts, string old, string edited, List<CutArgument> cuts)
    {
        int at = edited.IndexOf(old, StringComparison.Ordinal);
        return at < 0
            ? Follow(CollectionsMarshal.AsSpan(parts), edited, cuts)
            : [MessagePart.Literal(edited[..at]), .. parts, MessagePart.Literal(edited[(at + old.Length)..])];
    }

    // The parts at either end that are still there are certain. Those between are looked for in their order.
    private static List<MessagePart> Follow(ReadOnlySpan<MessagePart> parts, string edited, List<CutArgument> cuts)
    {
        var found = new List<MessagePart>(parts.Length);
        (int first, int start) = (0, 0);
        for (; first < parts.Length && edited.AsSpan(start).StartsWith(parts[first].Text, AnyCase); first++)
        {
            start = Keep(parts[first], edited, start, found);
        }

        (int last, int end) = (parts.Length, edited.Length);
        while (last > first && edited.AsSpan(start..end).EndsWith(parts[last - 1].Text, AnyCase))
        {
            end -= parts[--last].Text.Length;
        }

        for (int index = first; index < last; index++)
        {
            MessagePart part = parts[index];
            int at = part.Key is null
                ? edited.IndexOf(part.Text, start, AnyCase)
                : Words.IndexOf(part.Text, edited, start, AnyCase);
            if (at >= 0 && at + part.Text.Length <= end && part.Text.Length > 0)
            {
                found.Add(Replace(parts[first..index], edited[start..at], cuts, isWholeMessage: false));
                (first, start) = (index + 1, Keep(part, edited, at, found));
            }
        }

        found.Add(Replace(parts[first..last], edited[start..end], cuts, isWholeMessage: last - first == parts.Length));
        foreach (MessagePart part in parts[last..])
        {
            end = Keep(part, edited, end, found);
        }

        return found;
    }

    /// <summary>Adds a part that was found, perhaps in another case, and gives its end.</summary>
    private static int Keep(MessagePart part, string edited, int at, List<MessagePart> found)
    {
        ReadOnlySpan<char> text = edited.AsSpan(at, part.Text.Length);
        found.Add(text.SequenceEqual(part.Text) ? part : part.WithText(text.ToString()));
        return at + text.Length;
    }

    /// <summary>
    /// The one part that takes the place of several. Text that is made of an argument stays that argument, so that it
    /// never gets into the template, where whatever masks the argument later could not reach it.
    /// </summary>
    private static MessagePart Replace(
        ReadOnlySpan<MessagePart> gone, string text, List<CutArgument> cuts, bool isWholeMessage)
    {
        MessagePart? heir = null;
        foreach (MessagePart part in gone)
        {
            if (part.Key is null)
            {
                continue;
            }

            bool inherits = heir is null && ((gone.Length == 1 && !isWholeMessage) || IsMadeOf(text, part.Text));
            heir = inherits ? part.WithText(text) : heir;
            if (part.Text.Length > 0 && !part.Text.Equals(text, AnyCase))
            {
                cuts.Add(new CutArgument(part, inherits ? text : null));
            }
        }

        return heir ?? MessagePart.Literal(text);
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
