using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Diagnostics;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

/// <summary>What syntax errors left of a parse tree, so that the rest can be checked without false alarms.</summary>
internal sealed class SyntaxDamage
{
    private readonly HashSet<int> _lines = [];
    private readonly HashSet<string> _lostNames = [];

    public SyntaxDamage(ProgramContext tree, DiagnosticBag diagnostics)
    {
        if (diagnostics.HasErrors)
        {
            _lines.UnionWith(diagnostics.ToList().Select(diagnostic => diagnostic.Line));
            NoteLostNames(tree);
        }
    }

    /// <summary>If so, blocks may have lost their ends, and what seems unused or out of place may not be.</summary>
    public bool Exists => _lines.Count > 0;

    /// <summary>Whether a statement parsed as it was written, apart from its blocks.</summary>
    public bool IsIntact(StatementContext statement) =>
        !Exists || (!_lines.Contains(statement.Start.Line) && !Walk(statement, entersBlocks: false).Any(IsBroken));

    /// <summary>Whether a name is in text that was skipped, and so may have been declared there.</summary>
    public bool MayHaveLost(string name) => _lostNames.Contains(name);

    private static bool IsBroken(IParseTree node) => node is IErrorNode or ParserRuleContext { exception: not null };

    private static IEnumerable<IParseTree> Walk(IParseTree root, bool entersBlocks)
    {
        var pending = new Stack<IParseTree>([root]);
        while (pending.TryPop(out IParseTree? node))
        {
            yield return node;
            for (int index = 0; index < node.ChildCount; index++)
            {
                if (entersBlocks || node.GetChild(index) is not BlockContext)
                {
                    pending.Push(node.GetChild(index));
                }
            }
        }
    }

    private void NoteLostNames(ProgramContext tree)
    {
        IEnumerable<IParseTree> skipped = Walk(tree, entersBlocks: true).SelectMany(node => node switch
        {
            IErrorNode => [node],
            StatementContext statement when !IsIntact(statement) => Walk(statement, entersBlocks: false),
            _ => [],
        });
        _lostNames.UnionWith(skipped.OfType<ITerminalNode>().Select(terminal => terminal.GetText().Trim('"')));
    }
}
