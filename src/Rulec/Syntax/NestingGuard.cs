using System.Runtime.CompilerServices;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;

namespace Rulec.Syntax;

/// <summary>Ends a parse before it, or a front end that walks its tree, could overflow the stack.</summary>
internal sealed class NestingGuard : IParseTreeListener
{
    // In grammar rules, of which a pair of parentheses takes up to a dozen.
    private const int MaxDepth = 1300;

    private int _depth;

    public void EnterEveryRule(ParserRuleContext ctx)
    {
        if (++_depth > MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new TooDeepException(ctx.Start);
        }
    }

    public void ExitEveryRule(ParserRuleContext ctx) => _depth--;

    public void VisitTerminal(ITerminalNode node)
    {
    }

    public void VisitErrorNode(IErrorNode node)
    {
    }

    internal sealed class TooDeepException(IToken token) : Exception
    {
        public IToken Token { get; } = token;
    }
}
