using Antlr4.Runtime;

namespace Rulec.Syntax;

internal partial class MtailParser
{
    /// <summary>Recovery from an error may skip a '{', so a spare '}' after that is not worth a second error.</summary>
    public override void NotifyErrorListeners(IToken offendingToken, string msg, RecognitionException e)
    {
        bool isEcho = NumberOfSyntaxErrors > 0
            && offendingToken is { Type: CLOSE_BRACE, TokenIndex: > 0 and int index }
            && TokenStream.Get(index - 1).Type == NEWLINE;
        if (!isEcho)
        {
            base.NotifyErrorListeners(offendingToken, msg, e);
        }
    }
}
