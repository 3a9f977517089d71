using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Rules;

namespace Rulec.Sets;

/// <summary>All that can be done with one rule of a set without looking at the others.</summary>
internal sealed class SetRule
{
    public SetRule(SetEntry entry)
    {
        Entry = entry;
        Sites = [entry.Span];
        Translation translation = entry.Translate();
        Diagnostics = translation.Diagnostics;
        if (translation.Program is not { } program)
        {
            return;
        }

        AnalyzedRule rule =
            Pipeline.Optimize(translation with { Program = program.ForSet() }, entry.Span.Source!);
        Description = rule.Description;
        if (rule.Program.Predicate is { } predicate)
        {
            Requirement = Requirement.Of(program.Predicate!);
            bool canFail = predicate.Walk().Any(node => node is Call { Operation.CanFail: true });
            Test = Sharing.Mark(canFail ? NumberSites(predicate, entry.Span) : predicate);
        }
    }

    public SetEntry Entry { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>What is known of the rule, or null if it has errors.</summary>
    public RuleDescription? Description { get; }

    public Requirement? Requirement { get; }

    /// <summary>The predicate, marked for <see cref="Sharing"/>. Its calls that can fail number their sites.</summary>
    public Node Test { get; } = Constant.False;

    /// <summary>The places where it can fail. The first is the whole rule, for when its budget runs out.</summary>
    public List<SourceSpan> Sites { get; }

    private Node NumberSites(Node node, SourceSpan around)
    {
        SourceSpan site = node.Span.IsKnown ? node.Span : around;
        Node[] children = node.Children;
        Node numbered =
            children.Length == 0 ? node : node.WithChildren([.. children.Select(child => NumberSites(child, site))]);
        if (numbered is not Call { Operation.CanFail: true } call)
        {
            return numbered;
        }

        Sites.Add(site);
        return call with { SiteNumber = Sites.Count - 1 };
    }
}
