using Rulec.Compiling;
using Rulec.Tooling.Editing;

namespace Rulec.Tests.Fuzzing;

/// <summary>
/// Asks an editor's questions all over a text. The first line of an input is the extension of its file.
/// </summary>
internal sealed class EditorTarget : FuzzTarget
{
    private const int Places = 8;

    public override IEnumerable<string> Seeds =>
        from extension in Languages.All.Select(Languages.NameOf).Append("yaml")
        from text in Corpus.Examples($"*.{extension}").Concat(CasesOf(extension))
        select $"{extension}\n{text}";

    public override IEnumerable<string> Words =>
        Languages.All.SelectMany(Corpus.WordsOf).Concat(
            ["'", "\"", "- ", ": ", "\r", "\r\n", "${", "---\n", "😀", "::"]);

    /// <summary>
    /// Requires that every answer lies in the text, and that a completion replaces only what was typed.
    /// </summary>
    public static void Question(RuleDocument document, IEnumerable<int> offsets)
    {
        foreach (Problem problem in document.Problems)
        {
            RequireInside(problem.Range, document.Text);
            RequireInside(problem.Fix?.Range, document.Text);
        }

        foreach (int offset in offsets)
        {
            TextRange replaced = document.CompleteAt(offset).Replaced;
            RequireInside(replaced, document.Text);
            Require(replaced.End == offset && !document.Text.AsSpan(replaced.Start..offset).ContainsAny('\r', '\n'));
            RequireInside(document.HoverAt(offset)?.Range, document.Text);
            if (document.DefinitionAt(offset) is { } definition)
            {
                RequireInside(definition.Range, definition.Text);
            }

            if (document.SignatureAt(offset) is { } help)
            {
                Require(help.ActiveParameter <= help.Signatures[help.ActiveSignature].Parameters.Count);
            }
        }
    }

    public override bool Run(string input)
    {
        string[] parts = input.Split('\n', 2);
        var document = new RuleDocument($"rule.{parts[0]}", parts[^1]);
        Question(document, Enumerable.Range(0, Places + 1).Select(place => place * parts[^1].Length / Places));
        return document.Problems.All(problem => problem.Severity != Severity.Error);
    }

    private static IEnumerable<string> CasesOf(string extension) => Languages.ForName(extension) is { } dialect
        ? Corpus.CasesOf(dialect).Select(ruleCase => ruleCase.Source).Take(100)
        : [];

    private static void RequireInside(TextRange? range, string text) =>
        Require(range is not { } given || (given is { Start: >= 0, Length: >= 0 } && given.End <= text.Length));

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new AssertionException("An answer does not fit the text.");
        }
    }
}
