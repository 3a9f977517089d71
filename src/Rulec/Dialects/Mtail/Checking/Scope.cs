namespace Rulec.Dialects.Mtail;

/// <summary>
/// The names of a block or a condition. All kinds share one set of names, but a lookup is for one kind.
/// </summary>
internal sealed class Scope(Scope? parent, Scope? borrowed = null)
{
    private readonly Dictionary<string, Symbol> _symbols = borrowed?._symbols ?? [];

    public Scope? Parent { get; } = parent;

    /// <summary>Whether a pattern here was not valid, so that nobody knows which groups it has.</summary>
    public bool HasUnknownGroups { get; set; } = borrowed?.HasUnknownGroups ?? false;

    /// <summary>This scope and those around it, from the inside out.</summary>
    public IEnumerable<Scope> Outwards
    {
        get
        {
            for (Scope? scope = this; scope is not null; scope = scope.Parent)
            {
                yield return scope;
            }
        }
    }

    public IEnumerable<Symbol> Visible => Outwards.SelectMany(scope => scope._symbols.Values);

    /// <summary>Adds a symbol, or gives the one that already has its name.</summary>
    public Symbol? Add(Symbol symbol) => _symbols.TryAdd(symbol.Name, symbol) ? null : _symbols[symbol.Name];

    public void Replace(Symbol symbol) => _symbols[symbol.Name] = symbol;

    public T? Find<T>(string name)
        where T : Symbol => _symbols.GetValueOrDefault(name) as T ?? Parent?.Find<T>(name);

    /// <summary>
    /// What a decorator lends to the blocks that it wraps. A named group is lent only under its name.
    /// </summary>
    public Scope Flatten()
    {
        var flat = new Scope(parent: null) { HasUnknownGroups = Outwards.Any(scope => scope.HasUnknownGroups) };
        foreach (Symbol symbol in Visible.Where(symbol => symbol is not GroupSymbol { IsNumberOfNamed: true }))
        {
            flat.Add(symbol);
        }

        return flat;
    }
}
