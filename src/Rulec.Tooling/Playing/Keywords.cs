using Antlr4.Runtime;
using Rulec.Syntax;

namespace Rulec.Tooling.Playing;

/// <summary>The words that a dialect's grammar spells out, for the page to colour.</summary>
internal static class Keywords
{
    public static string[] Of(Dialect dialect)
    {
        (IVocabulary vocabulary, int count) = dialect switch
        {
            Dialect.Ottl => (OttlLexer.DefaultVocabulary, OttlLexer.ruleNames.Length),
            Dialect.Tql => (TqlLexer.DefaultVocabulary, TqlLexer.ruleNames.Length),
            Dialect.Mtail => (MtailLexer.DefaultVocabulary, MtailLexer.ruleNames.Length),
            Dialect.BeTrace => (BeTraceLexer.DefaultVocabulary, BeTraceLexer.ruleNames.Length),
            _ => (DataPrepperLexer.DefaultVocabulary, DataPrepperLexer.ruleNames.Length),
        };
        return
        [
            .. Enumerable.Range(1, count)
                .Select(type => vocabulary.GetLiteralName(type)?.Trim('\''))
                .OfType<string>()
                .Where(literal => char.IsAsciiLetter(literal[0])),
        ];
    }
}
