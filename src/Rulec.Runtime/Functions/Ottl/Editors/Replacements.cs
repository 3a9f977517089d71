using System.Buffers;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// Replaces matches as Go does: <c>$1</c>, <c>${1}</c> and <c>$name</c> are groups, and <c>$$</c> is a dollar.
/// </summary>
internal static class Replacements
{
    private const string TooLong = "the text would be too long after replacing";
    private const int GroupsOnStack = 32;

    // For each match, for each character of a template, and for each character by which a text grows.
    private const long StepsPerMatch = 40;
    private const long StepsPerCharacter = 8;
    private const long StepsToGrow = 16;

    /// <summary>The text with every match replaced. Where there is none, it is the same object.</summary>
    public static string ReplaceAll(Pattern pattern, string text, string template, ErrorSink errors)
    {
        int length = GroupsLength(pattern, template);
        Span<int> groups = length <= GroupsOnStack ? stackalloc int[length] : new int[length];
        StringBuilder? result = null;
        int copied = 0;
        foreach (Range match in pattern.EnumerateMatches(text, groups))
        {
            result ??= new StringBuilder(text.Length);
            result.Append(text.AsSpan()[copied..match.Start]);
            copied = match.End.Value;
            if (!TryExpand(result, template, pattern, text, groups, errors))
            {
                return text;
            }
        }

        return result is not null && Allows(text, (long)result.Length + text.Length - copied, errors)
            ? result.Append(text.AsSpan(copied)).ToString()
            : text;
    }

    /// <summary>Each match in a text, with the template as it expands there.</summary>
    public static List<(string Match, string Expansion)> ExpandAll(
        Pattern pattern, string text, string template, ErrorSink errors)
    {
        List<(string, string)> expansions = [];
        var all = new StringBuilder();
        int[] groups = new int[GroupsLength(pattern, template)];
        foreach (Range match in pattern.EnumerateMatches(text, groups))
        {
            int start = all.Length;
            if (!TryExpand(all, template, pattern, text, groups, errors)
                || !Grows(all.Length - start + ValueSize.OfItem, errors))
            {
                break;
            }

            expansions.Add((text[match], all.ToString(start, all.Length - start)));
        }

        return expansions;
    }

    /// <summary>Replaces every occurrence of some text. Empty text occurs around each character.</summary>
    public static string ReplaceText(string text, string old, string replacement, ErrorSink errors)
    {
        long occurrences = old.Length == 0 ? text.Length + 1 : text.AsSpan().Count(old);
        if (!errors.Spend(text.Length)
            || !Allows(text, text.Length + (occurrences * (replacement.Length - old.Length)), errors)
            || !errors.Spend(occurrences * StepsPerMatch))
        {
            return text;
        }

        return old.Length == 0
            ? replacement + string.Concat(text.EnumerateRunes().Select(character => character + replacement))
            : text.Replace(old, replacement, StringComparison.Ordinal);
    }

    /// <summary>Whether a text may be replaced by one of this length. If not, the call fails.</summary>
    private static bool Allows(string text, long length, ErrorSink errors) => length <= errors.Limits.TextLength
        ? Grows(Math.Max(0, length - text.Length), errors)
        : errors.Fail<bool>(TooLong);

    private static bool Grows(long characters, ErrorSink errors)
    {
        errors.Context.Room -= characters * sizeof(char);
        return errors.Spend(characters * StepsToGrow);
    }

    private static int GroupsLength(Pattern pattern, string template) =>
        2 * (template.Contains('$') ? pattern.GroupNames.Count : 1);

    private static bool TryExpand(
        StringBuilder result, ReadOnlySpan<char> template, Pattern pattern, string text, Span<int> groups,
        ErrorSink errors)
    {
        if (errors.HasFailed || !errors.Spend(StepsPerMatch + (template.Length * StepsPerCharacter)))
        {
            return false;
        }

        int maxLength = errors.Limits.TextLength;
        while (template.IndexOf('$') is >= 0 and int dollar && result.Length <= maxLength)
        {
            result.Append(template[..dollar]);
            template = template[(dollar + 1)..];
            if (TryReadName(ref template, out ReadOnlySpan<char> name))
            {
                result.Append(GroupNamed(name, pattern, text, groups));
            }
            else
            {
                result.Append('$');
                template = template is ['$', .. var rest] ? rest : template;
            }
        }

        return result.Append(template).Length <= maxLength || (errors.Spend(maxLength) && errors.Fail<bool>(TooLong));
    }

    /// <summary>
    /// Takes the longest run of letters, digits and underscores, so <c>$1x</c> names the group <c>1x</c>.
    /// </summary>
    private static bool TryReadName(scoped ref ReadOnlySpan<char> template, out ReadOnlySpan<char> name)
    {
        int brace = template is ['{', ..] ? 1 : 0;
        int end = brace;
        while (Rune.DecodeFromUtf16(template[end..], out Rune next, out int width) == OperationStatus.Done
            && (Rune.IsLetterOrDigit(next) || next.Value == '_'))
        {
            end += width;
        }

        name = template[brace..end];
        if (name.IsEmpty || (brace > 0 && template[end..] is not ['}', ..]))
        {
            return false;
        }

        template = template[(end + brace)..];
        return true;
    }

    private static ReadOnlySpan<char> GroupNamed(
        ReadOnlySpan<char> name, Pattern pattern, string text, Span<int> groups)
    {
        IReadOnlyList<string?> names = pattern.GroupNames;
        if (name is not ['0', _, ..]
            && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return number < names.Count ? Pattern.GroupText(text, groups, number) : [];
        }

        for (int group = 0; group < names.Count; group++)
        {
            if (name.SequenceEqual(names[group]) && groups[2 * group] >= 0)
            {
                return Pattern.GroupText(text, groups, group);
            }
        }

        return [];
    }
}
