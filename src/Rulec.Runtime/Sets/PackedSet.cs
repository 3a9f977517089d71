using System.ComponentModel;
using Rulec.Runtime.Errors;

namespace Rulec.Runtime.Sets;

/// <summary>What the code in a saved pack fills in to make a <see cref="RuleSet"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PackedSet
{
    private readonly SetPlan _plan;
    private readonly List<SourceText> _sources = [];

    private PackedSet(int slotCount) => _plan = new SetPlan { SlotCount = slotCount };

    public static PackedSet Describe(int slotCount) => new(slotCount);

    /// <summary>Adds a text, which sites and warnings then refer to by its index.</summary>
    public void AddSource(string text, string fileName) => _sources.Add(new SourceText(text, fileName));

    /// <summary>Adds a rule, which the sites and keys that follow belong to.</summary>
    public void AddRule(string name, int shape, int row) => _plan.Members.Add(new SetMember(name, shape, row, [], []));

    public void AddSite(int source, int start, int length) =>
        _plan.Members[^1].Sites.Add(new SourceSpan(_sources[source], start, length));

    public void AddKey(int subject, KeyKind kind, string text, long number) =>
        _plan.Members[^1].Keys.Add(new IndexKey(subject, new Key(kind, text, number)));

    public void AddWarning(int source, int start, int length, string code, string message, string? help)
    {
        var span = new SourceSpan(_sources[source], start, length);
        _plan.Warnings.Add(new Diagnostic(Severity.Warning, code, span, message, help));
    }

    public RuleSet Finish(CompiledRule code) => new(_plan, code);
}
