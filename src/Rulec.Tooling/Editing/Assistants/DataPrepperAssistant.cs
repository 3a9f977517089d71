using Antlr4.Runtime;
using Rulec.Dialects.DataPrepper;
using static Rulec.Syntax.DataPrepperLexer;

namespace Rulec.Tooling.Editing.Assistants;

internal sealed class DataPrepperAssistant() : Assistant(Dialect.DataPrepper)
{
    public override Choices? Complete(Cursor cursor)
    {
        if (cursor.Typed is not { Type: NAME or POINTER } word)
        {
            return null;
        }

        // No schema says what an event has, but a file tends to name the same fields again.
        IEnumerable<Completion> pointers =
            from tokens in TokensOfFile(cursor)
            from token in tokens.All
            where token.Type == POINTER && token != word
            select new Completion(token.Text, CompletionKind.Path);
        return new Choices(cursor.TextFrom(word), (cursor.Typing.Beside(word, -1)?.Type, word.Type) switch
        {
            (_, POINTER) => pointers,
            (TYPEOF, _) => Translator.Types.Keys.Select(type => new Completion(type, CompletionKind.Enum)),
            _ => [.. Functions.Completions, .. pointers, .. AsKeywords(Advice.Keywords)],
        });
    }

    protected override Lexer CreateLexer(ICharStream text, CompileOptions options) => new Tokenizer(text);
}
