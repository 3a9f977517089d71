using System.Runtime.CompilerServices;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Runtime.Rules;

namespace Rulec.Syntax;

/// <summary>
/// Ends a parse that nests more than is allowed, or before it, or a front end that walks its tree, could overflow the
/// stack. A level of nesting is a rule of the grammar that is entered again from inside itself.
/// </summary>
internal sealed class NestingGuard(Parser parser, int maxNesting) : IParseTreeListener
{
    // In grammar rules, of which a pair of parentheses takes up to a dozen.
    private const int UnprobedDepth = 1300;

    /// <summary>The most stack that a front end takes for one rule of the grammar.</summary>
    private const int BytesPerRule = 1024;

    private readonly int[] _open = new int[parser.RuleNames.Length];
    private int _depth;

    public void EnterEveryRule(ParserRuleContext ctx)
    {
        if (_open[ctx.RuleIndex]++ > maxNesting
            || (++_depth > UnprobedDepth && StackRoom.Levels(_depth, BytesPerRule) < _depth)
            || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new TooDeepException(ctx.Start);
        }
    }

    public void ExitEveryRule(ParserRuleContext ctx)
    {
        _open[ctx.RuleIndex]--;
        _depth--;
    }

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
