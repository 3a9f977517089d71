using Rulec.Runtime.Patterns;
using Rulec.Tests.Patterns;

namespace Rulec.Tests.Fuzzing;

/// <summary>Parses a pattern in both flavours, and compares its emitted matcher with the linear engine.</summary>
internal sealed class PatternTarget : FuzzTarget
{
    private static readonly string[] Texts = ["", "a", "aab abc", "A1_ \n-b\r\n", "é😀K\uD83D", "10.0.0.1 GET /a"];

    public override IEnumerable<string> Seeds => Corpus.Literals("regex", "match", "Match", "pattern");

    public override IEnumerable<string> Words =>
    [
        "(", ")", "(?:", "(?i)", "(?s)", "(?m)", "(?U)", "(?x)", "(?iu)", "(?P<n>", "(?<n>", "(?=", "(?<!", "(?>", "|",
        "*", "+", "?", "*?", "++", "{2}", "{0}", "{1,3}", "{2,}?", "[", "[^", "]", "&&", "[[:alpha:]]", "^", "$", ".",
        @"\b", @"\B", @"\A", @"\z", @"\Z", @"\G", @"\R", @"\d", @"\W", @"\s", @"\pL", @"\P{Greek}", @"\Q", @"\E", @"\1",
        @"\k<n>", @"\x{1F600}", @"\x{D83D}", @"\uD83D", @"\0", @"[^\s\S]", "a", "b", "é", "😀", "()",
    ];

    public override bool Run(string input) => Run(input, PatternFlavor.Re2) | Run(input, PatternFlavor.Java);

    private static bool Run(string source, PatternFlavor flavor)
    {
        if (!PatternParser.TryParse(source, flavor, out ParsedPattern? syntax, out PatternError? error))
        {
            // This throws if the error lies outside the pattern.
            _ = source.AsSpan(error.Offset, error.Length);
            return false;
        }

        string[] texts = [.. Texts, source, string.Concat(source.Where(char.IsLetterOrDigit))];

        // What the interpreter uses must not throw either.
        _ = Matches(new Pattern(syntax), texts);
        if (Engines.TryEmit(syntax, Enumerable.Range(0, syntax.GroupNames.Count)) is { } emitted)
        {
            RequireSame(Matches(Engine.Linear.Prepare(source, flavor), texts), Matches(emitted, texts));
        }

        return true;
    }

    private static string Matches(Pattern pattern, string[] texts) => string.Join(
        '\n', texts.Select(text => $"{string.Join(' ', pattern.Groups(text) ?? [])} {pattern.ReplaceAll(text, "<>")}"));
}
