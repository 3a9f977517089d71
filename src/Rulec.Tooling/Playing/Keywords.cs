using Rulec.Syntax;
using Rulec.Tooling.Editing.Assistants;

namespace Rulec.Tooling.Playing;

/// <summary>The keywords of each dialect, for the page to colour.</summary>
internal static class Keywords
{
    public static IEnumerable<string> Of(Dialect dialect) => dialect switch
    {
        Dialect.Ottl => Assistant.KeywordsOf(OttlLexer.DefaultVocabulary),
        Dialect.Tql => Assistant.KeywordsOf(TqlLexer.DefaultVocabulary),
        Dialect.Mtail => Assistant.KeywordsOf(MtailLexer.DefaultVocabulary),
        Dialect.BeTrace => Dialects.BeTrace.Advice.Keywords,
        _ => Dialects.DataPrepper.Advice.Keywords,
    };
}
