using CsCheck;

namespace Rulec.Tests.Patterns;

/// <summary>One pattern, spelt for RE2 and, without any help from the code under test, for .NET.</summary>
internal sealed record Spelling(string Re2, string DotNet)
{
    public Spelling(string both)
        : this(both, both)
    {
    }

    public Spelling Wrap(string before, string after) => new(before + Re2 + after, before + DotNet + after);
}

/// <summary>Patterns and inputs over a small alphabet, so that they often match and often have to backtrack.</summary>
internal static class RandomPatterns
{
    public const string Emoji = "😀";

    /// <summary>A symbol of one UTF-16 unit that .NET sees in place of <see cref="Emoji"/>.</summary>
    public const string EmojiStandIn = "☺";

    private const string Word = "[0-9A-Za-z_]";

    private static readonly Gen<Spelling> Character = Gen.OneOfConst<Spelling>(
        new("a"), new("a"), new("b"), new("b"), new(" "), new("é"), new(","), new("[ab]"), new("[^a]"), new("."),
        new("."), new("(?s:.)"), new("[^ ,]"), new("[ -~]"), new("[a1é,]"), new(@"\n"), new("(?i:a)"), new("(?i:É)"),
        new(@"\d", "[0-9]"), new(@"\w", Word), new(@"\W", "[^0-9A-Za-z_]"), new(@"\s", @"[\t\n\f\r ]"),
        new(@"\S", @"[^\t\n\f\r ]"), new(@"\pL", @"\p{L}"), new(@"\PL", @"\P{L}"), new(Emoji, EmojiStandIn),
        new($"[a{Emoji}]", $"[a{EmojiStandIn}]"), new($"[^{Emoji}]", $"[^{EmojiStandIn}]"));

    private static readonly Gen<Spelling> Literal = Gen.OneOfConst<Spelling>(
        new("ab"), new("aa"), new("a b"), new("abab"), new("aabab"), new($"a{Emoji}", $"a{EmojiStandIn}"));

    private static readonly Gen<Spelling> Anchor = Gen.OneOfConst<Spelling>(
        new(""), new("^"), new("$", @"\z"), new("(?m:^)"), new("(?m:$)"),
        new(@"\b", $"(?:(?<={Word})(?!{Word})|(?<!{Word})(?={Word}))"),
        new(@"\B", $"(?:(?<={Word})(?={Word})|(?<!{Word})(?!{Word}))"));

    private static readonly Gen<string> Quantifier = Gen.Select(
        Gen.OneOfConst("*", "*", "+", "+", "?", "{2}", "{5}", "{0,2}", "{1,3}", "{2,}", "{0}"),
        Gen.OneOfConst("", "", "?"),
        (counts, laziness) => counts + laziness);

    private static readonly Gen<Spelling> Leaf = Gen.Frequency(
        (4, Character),
        (5, Gen.Select(Character, Quantifier, (character, quantifier) => character.Wrap("", quantifier))),
        (1, Literal),
        (1, Anchor));

    public static Gen<Spelling> Pattern { get; } = Sequence(Node(depth: 3));

    public static Gen<string> Input { get; } = Gen
        .OneOfConst("a", "a", "a", "b", "b", "ab", " ", ",", "1", "A", "é", "\n", Emoji)
        .Array[0, 24]
        .Select(parts => string.Concat(parts));

    private static Gen<Spelling> Node(int depth)
    {
        if (depth == 0)
        {
            return Leaf;
        }

        Gen<Spelling> sequence = Sequence(Node(depth - 1));
        Gen<Spelling> choice = sequence.Array[2, 3].Select(branches => Join("|", branches));
        Gen<Spelling> group = Gen.Select(
            Gen.Frequency((2, sequence), (1, choice)),
            Gen.OneOfConst("(", "(", "(?:"),
            (body, opening) => body.Wrap(opening, ")"));
        Gen<Spelling> loop = Gen.Select(group, Quantifier, (body, quantifier) => body.Wrap("", quantifier));
        return Gen.Frequency((6, Leaf), (depth, group), (depth, loop));
    }

    private static Gen<Spelling> Sequence(Gen<Spelling> item) => item.Array[1, 3].Select(items => Join("", items));

    private static Spelling Join(string separator, Spelling[] parts) => new(
        string.Join(separator, parts.Select(part => part.Re2)),
        string.Join(separator, parts.Select(part => part.DotNet)));
}
