using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>A pattern of <c>*</c>, <c>?</c>, <c>[a-c]</c>, <c>[!abc]</c> and <c>{a,b}</c> for a whole string.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Glob
{
    private Glob(Pattern pattern) => Pattern = pattern;

    internal Pattern Pattern { get; }

    public static Glob Prepare(string text, ErrorSink errors)
    {
        if (Translate([.. text.EnumerateRunes().Select(character => character.Value)]) is not { } source)
        {
            return errors.Fail<Glob>(
                "invalid glob: a class is [abc], [a-c] or either with a leading !, and must be closed");
        }

        return Pattern.TryGetCached(source, PatternFlavor.Re2, out Pattern? pattern, out string? error)
            ? new Glob(pattern)
            : errors.Fail<Glob>($"invalid glob: {error}");
    }

    internal bool Matches(Value value) => value.TryGetString(out string? text) && Pattern.IsMatch(text);

    /// <summary>The regular expression for the code points of a glob, or null if it has a bad class.</summary>
    private static string? Translate(ReadOnlySpan<int> glob)
    {
        var source = new StringBuilder(@"(?s)\A");
        int openBraces = 0;
        while (!glob.IsEmpty)
        {
            (string? piece, int length) = glob switch
            {
                ['*', ..] => (".*", 1),
                ['?', ..] => (".", 1),
                ['{', ..] => ("(?:", 1),
                [',', ..] when openBraces > 0 => ("|", 1),
                ['}', ..] when openBraces > 0 => (")", 1),
                ['[', '!', ..] => TranslateClass(glob, "[^"),
                ['[', ..] => TranslateClass(glob, "["),
                ['\\', int escaped, ..] => (Quote(escaped), 2),
                ['\\'] => ("", 1),
                _ => (Quote(glob[0]), 1),
            };
            if (piece is null)
            {
                return null;
            }

            openBraces += piece switch { "(?:" => 1, ")" => -1, _ => 0 };
            source.Append(piece);
            glob = glob[length..];
        }

        return source.Append(')', openBraces).Append(@"\z").ToString();
    }

    /// <summary>A class is one range or a list of characters, never both.</summary>
    private static (string? Piece, int Length) TranslateClass(ReadOnlySpan<int> glob, string opening)
    {
        const int RangeAndBracket = 4;
        int position = opening.Length;
        if (glob[position..] is [int low, '-', .. var rest])
        {
            return rest is [int high, ']', ..]
                ? ($"{opening}{Quote(low)}-{Quote(high)}]", position + RangeAndBracket)
                : default;
        }

        var members = new StringBuilder();
        for (; position < glob.Length && glob[position] != ']'; position++)
        {
            position += glob[position..] is ['\\', _, ..] ? 1 : 0;
            members.Append(Quote(glob[position]));
        }

        return position < glob.Length && members.Length > 0 ? ($"{opening}{members}]", position + 1) : default;
    }

    private static string Quote(int codePoint) => FormattableString.Invariant($@"\x{{{codePoint:X}}}");
}
