using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using Attributes =
    System.Collections.Generic.IReadOnlyList<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace Rulec.Services.Logs;

/// <summary>Fills in a template such as <c>Took {Elapsed,6:0.00} ms</c> as <c>ILogger</c> does.</summary>
internal static class MessageTemplate
{
    private const string NullText = "(null)";
    private const int UsualLength = 256;

    public static string Format(string template, Attributes arguments)
    {
        Placeholder? next = FindPlaceholder(template, start: 0, arguments, position: 0);
        if (next is null)
        {
            return template;
        }

        Span<char> room = stackalloc char[UsualLength];
        var text = new DefaultInterpolatedStringHandler(0, 0, CultureInfo.InvariantCulture, room);
        int start = 0;
        for (int position = 1; next is { } found; position++)
        {
            AppendLiteral(ref text, template.AsSpan(start..found.Start));
            AppendArgument(ref text, arguments[found.Argument].Value, template.AsSpan(found.Start..found.End));
            start = found.End;
            next = FindPlaceholder(template, start, arguments, position);
        }

        AppendLiteral(ref text, template.AsSpan(start));
        return text.ToStringAndClear();
    }

    public static List<MessagePart> Split(string template, Attributes arguments)
    {
        var parts = new List<MessagePart>((2 * arguments.Count) + 1);
        int start = 0;
        for (int position = 0; FindPlaceholder(template, start, arguments, position) is { } found; position++)
        {
            AddLiteral(template[start..found.Start]);
            (string key, object? tag) = arguments[found.Argument];
            string written = template[found.Start..found.End];
            parts.Add(new MessagePart(Show(tag, written), written, key));
            start = found.End;
        }

        AddLiteral(template[start..]);
        return parts;

        void AddLiteral(string written)
        {
            if (written.Length > 0)
            {
                parts.Add(new MessagePart(written.Replace("{{", "{").Replace("}}", "}"), written));
            }
        }
    }

    /// <summary>The text that a placeholder gives for a value.</summary>
    public static string Show(object? tag, string placeholder)
    {
        if (tag is string plain && !placeholder.Contains(','))
        {
            return plain;
        }

        var text = new DefaultInterpolatedStringHandler(0, 0, CultureInfo.InvariantCulture);
        AppendArgument(ref text, tag, placeholder);
        return text.ToStringAndClear();
    }

    /// <summary>The next placeholder that has an argument. Any other is taken for text.</summary>
    private static Placeholder? FindPlaceholder(string template, int start, Attributes arguments, int position)
    {
        while (template.IndexOf('{', start) is >= 0 and int open && template.IndexOf('}', open) is >= 0 and int close)
        {
            if (template[open + 1] == '{')
            {
                start = open + 2;
                continue;
            }

            ReadOnlySpan<char> inside = template.AsSpan((open + 1)..close);
            int argument = FindArgument(inside.IndexOfAny(',', ':') is >= 0 and int end ? inside[..end] : inside);
            if (argument >= 0)
            {
                return new Placeholder(open, close + 1, argument);
            }

            start = open + 1;
        }

        return null;

        // LogInformation gives an argument for each placeholder, and a generated method one for each name.
        int FindArgument(ReadOnlySpan<char> name)
        {
            if (position < arguments.Count && Names(name, arguments[position].Key))
            {
                return position;
            }

            for (int index = 0; index < arguments.Count; index++)
            {
                if (Names(name, arguments[index].Key))
                {
                    return index;
                }
            }

            return -1;
        }
    }

    private static bool Names(ReadOnlySpan<char> name, ReadOnlySpan<char> key) =>
        name.SequenceEqual(key)
        || name.Trim().TrimStart("@$").Equals(key.Trim().TrimStart("@$"), StringComparison.OrdinalIgnoreCase);

    private static void AppendLiteral(ref DefaultInterpolatedStringHandler text, scoped ReadOnlySpan<char> written)
    {
        while (written.IndexOfAny('{', '}') is >= 0 and int brace)
        {
            text.AppendFormatted(written[..(brace + 1)]);
            bool isDoubled = brace + 1 < written.Length && written[brace + 1] == written[brace];
            written = written[(brace + (isDoubled ? 2 : 1))..];
        }

        text.AppendFormatted(written);
    }

    private static void AppendArgument(
        ref DefaultInterpolatedStringHandler text, object? tag, scoped ReadOnlySpan<char> placeholder)
    {
        ReadOnlySpan<char> inside = placeholder[1..^1];
        if (tag is string plain && !inside.Contains(','))
        {
            text.AppendLiteral(plain);
            return;
        }

        int colon = inside.IndexOf(':');
        string? format = colon < 0 ? null : inside[(colon + 1)..].ToString();
        inside = colon < 0 ? inside : inside[..colon];
        int width = inside.IndexOf(',') is >= 0 and int comma
            && short.TryParse(inside[(comma + 1)..], CultureInfo.InvariantCulture, out short given) ? given : 0;
        object shown = tag is IEnumerable items and not string ? Join(items) : tag ?? NullText;
        try
        {
            text.AppendFormatted(shown, width, format);
        }
        catch (FormatException)
        {
            // An application that exports only the template never learns that its format is wrong.
            text.AppendFormatted(shown);
        }
    }

    private static string Join(IEnumerable items) => string.Join(
        ", ", items.Cast<object?>().Select(item => Convert.ToString(item ?? NullText, CultureInfo.InvariantCulture)));

    private readonly record struct Placeholder(int Start, int End, int Argument);
}
