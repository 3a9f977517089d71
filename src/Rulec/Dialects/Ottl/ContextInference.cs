using Antlr4.Runtime.Tree;
using Rulec.Model;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

/// <summary>
/// Chooses a context as the Collector does: the first by priority that a path names or, if that lacks an enum or a
/// function in use, the first below it that has them all.
/// </summary>
internal sealed class ContextInference
{
    private readonly CallBinder _functions;
    private readonly FunctionSet _own;
    private readonly HashSet<ItemLevel> _named = [];
    private readonly HashSet<ItemLevel> _sufficient = [.. Contexts.ByPriority];
    private bool _hasPath;

    public ContextInference(IEnumerable<Entry> entries, CallBinder functions, FunctionSet own)
    {
        _functions = functions;
        _own = own;
        foreach (Entry entry in entries)
        {
            Visit(entry.Tree);
        }
    }

    /// <summary>
    /// The context, or null if there is no path at all. Translating reports whatever does not fit it.
    /// </summary>
    public ItemLevel? Choose(IReadOnlyList<ItemLevel> candidates)
    {
        ItemLevel[] allowed = [.. Contexts.ByPriority.Where(candidates.Contains)];
        ItemLevel named = allowed.FirstOrDefault(_named.Contains, ItemLevel.Resource);
        IEnumerable<ItemLevel> below = allowed.Where(level => level.Reaches(named));
        return _hasPath ? below.Prepend(named).FirstOrDefault(_sufficient.Contains, named) : null;
    }

    private void Visit(IParseTree tree)
    {
        switch (tree)
        {
            case PathContext path:
                _hasPath = true;
                if (path.NAME(1) is not null && Contexts.ForName(path.Start.Text) is { } level)
                {
                    _named.Add(level);
                }

                break;
            case SymbolContext symbol when !_own.Enums.ContainsKey(symbol.Start.Text)
                && Enums.Find(symbol.Start.Text) is { } found:
                _sufficient.RemoveWhere(context => !context.Reaches(found.Context));
                break;
            case InvocationContext call when _functions.HomeOf(call.name.Text) is { } home:
                _sufficient.IntersectWith([home.Context]);
                break;
        }

        for (int index = 0; index < tree.ChildCount; index++)
        {
            Visit(tree.GetChild(index));
        }
    }
}
