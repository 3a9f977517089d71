using Antlr4.Runtime;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Tooling.Editing.Assistants;

namespace Rulec.Tooling.Editing;

/// <summary>A place in one rule, and the tokens around it.</summary>
/// <param name="reading">The file that holds the rule.</param>
/// <param name="rule">The rule.</param>
/// <param name="offset">The place in the rule's own text.</param>
internal sealed class Cursor(Reading reading, OutlinedRule rule, int offset)
{
    /// <summary>Stands for the next letter that is typed.</summary>
    public const string Placeholder = "x";

    public Reading Reading => reading;

    public Assistant Assistant => Assistant.Of(reading.Dialect);

    /// <summary>The place in the file.</summary>
    public int FileOffset => rule.SpanOf(offset, 0).Start;

    public Excerpt Excerpt => new(rule.Text, reading.Source, index => rule.SpanOf(index, 0).Start);

    public string TextBefore => field ??= rule.Text[..offset];

    /// <summary>The tokens of the rule as it is.</summary>
    public TokenList Written => field ??= Assistant.Tokenize(rule.Text, reading.Options);

    /// <summary>
    /// The tokens once a letter is typed here. The lexer then says whether the cursor is in a name, and in what kind.
    /// </summary>
    public TokenList Typing => field ??= Assistant.Tokenize(rule.Text.Insert(offset, Placeholder), reading.Options);

    /// <summary>The token of <see cref="Typing"/> that is being typed. A comment or an open string has none.</summary>
    public IToken? Typed => Typing.At(offset);

    /// <summary>The tokens of <see cref="Typing"/> before that one, the nearest first.</summary>
    public IEnumerable<IToken> Earlier => Typing.Before(offset);

    /// <summary>The token of <see cref="Written"/> under the cursor, or the name that ends there.</summary>
    public IToken? Pointed => offset > 0 && IsLetter(rule.Text[offset - 1]) && Written.At(offset - 1) is { } name
        ? name
        : Written.At(offset);

    public static bool IsLetter(char character) => char.IsLetterOrDigit(character) || character == '_';

    /// <summary>What is already there from the start of a token of <see cref="Typing"/>.</summary>
    public string TextFrom(IToken token) => TextBefore[token.StartIndex..];

    public SourceSpan SpanOf(IToken token) => SpanOf(token, token);

    public SourceSpan SpanOf(IToken first, IToken last) =>
        rule.SpanOf(first.StartIndex, last.StopIndex + 1 - first.StartIndex);
}
