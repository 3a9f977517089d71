using Antlr4.Runtime;
using Rulec.Syntax;

namespace Rulec.Tooling.Playing;

/// <summary>The keywords of each dialect, for the page to colour.</summary>
internal static class Keywords
{
    public static IEnumerable<string> Of(Dialect dialect) => dialect switch
    {
        Dialect.Ottl => WordsOf(OttlLexer.DefaultVocabulary),
        Dialect.Tql => WordsOf(TqlLexer.DefaultVocabulary),
        Dialect.Mtail => WordsOf(MtailLexer.DefaultVocabulary),
        Dialect.BeTrace => Dialects.BeTrace.Advice.Keywords,
        _ => Dialects.DataPrepper.Advice.Keywords,
    };

    private static IEnumerable<string> WordsOf(IVocabulary vocabulary) =>
        Enumerable.Range(1, ((Vocabulary)vocabulary).getMaxTokenType())
            .Select(type => vocabulary.GetLiteralName(type)?.Trim('\''))
            .OfType<string>()
            .Where(literal => char.IsAsciiLetter(literal[0]));
}
