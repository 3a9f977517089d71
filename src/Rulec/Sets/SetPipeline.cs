using System.Runtime.ExceptionServices;
using Rulec.Analysis;
using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Sets;

namespace Rulec.Sets;

/// <summary>A set that is ready for a back end. Its code is an ordinary rule.</summary>
/// <param name="Plan">What is data.</param>
/// <param name="Code">What is code.</param>
internal sealed record AnalyzedSet(SetPlan Plan, AnalyzedRule Code)
{
    /// <summary>The field that each subject of the index reads.</summary>
    public required IReadOnlyList<FieldPath> Subjects { get; init; }

    public required IReadOnlyList<SetEntry> Entries { get; init; }

    public RuleSet Instantiate(CompileOptions options) => new(Plan, new RuleTemplate(Code, options).Instantiate());
}

/// <summary>The way from many rules to one set. docs/sets.md describes it.</summary>
internal static class SetPipeline
{
    // Fewer are translated before other threads would have started.
    private const int MinParallelRules = 256;

    // The code of a set is no one rule's.
    private static readonly SourceText NoSource = new("", "");

    /// <summary>The set, or null if any rule has errors.</summary>
    public static AnalyzedSet? Analyze(IReadOnlyList<SetEntry> entries, out IReadOnlyList<Diagnostic> diagnostics)
    {
        SetRule[] rules = TranslateAll(entries);
        var admission = new Admission();
        diagnostics = [.. rules.SelectMany(rule => admission.Check(rule).Concat(rule.Diagnostics))];
        if (diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error))
        {
            return null;
        }

        var index = new IndexPlanner(rules.Select(rule => rule.Requirement));
        List<IndexKey>[] keys = Array.ConvertAll(rules, rule => index.Choose(rule.Requirement));
        Node[] subjects = [.. index.Subjects.Select(Sharing.Mark)];
        var sharing = new Sharing([.. subjects, .. rules.Select(rule => rule.Test)]);
        var shapes = new Shapes();
        var plan = new SetPlan { SlotCount = sharing.SlotCount };
        plan.Warnings.AddRange(diagnostics);
        foreach ((int number, SetRule rule) in rules.Index())
        {
            (int shape, int row) = shapes.Add(sharing.Apply(rule.Test));
            plan.Members.Add(new SetMember(rule.Entry.Name, shape, row, rule.Sites, keys[number]));
        }

        RuleDescription description = Describe(rules, admission.Level);
        Node[] tests = [.. shapes.Build().Select(test => Metering.Run(test, description.Limits, siteNumber: 0))];
        var program = RuleProgram.Expression(
            Choose([.. subjects.Select(sharing.Apply)], Constant.Null), Choose(tests, Constant.False));
        return new AnalyzedSet(plan, new AnalyzedRule(program, description))
        {
            Subjects = [.. index.Subjects.Select(subject => subject.Walk().OfType<Access>().First().Path)],
            Entries = entries,
        };
    }

    private static SetRule[] TranslateAll(IReadOnlyList<SetEntry> entries)
    {
        if (entries.Count < MinParallelRules)
        {
            return [.. entries.Select(entry => new SetRule(entry))];
        }

        var rules = new SetRule[entries.Count];
        try
        {
            Parallel.For(0, rules.Length, index => rules[index] = new SetRule(entries[index]));
        }
        catch (AggregateException exception)
        {
            // What a user's function throws while it is folded must not depend on the size of the set.
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }

        return rules;
    }

    /// <summary>Runs the one of some trees that the scan asks for.</summary>
    private static Node Choose(Node[] trees, Node none) => trees switch
    {
        [] => none,
        [Node only] => only,
        _ => Halve([.. trees.Select(tree => new Outlined(MethodSplitter.Split(tree), []))], first: 0),
    };

    private static Node Halve(ReadOnlySpan<Outlined> trees, int first)
    {
        if (trees is [Outlined only])
        {
            return only;
        }

        int half = trees.Length / 2;
        Node choice = Call.To(typeof(SetScan), nameof(SetScan.Choice));
        var isEarlier = new Compare(CompareOperator.Less, choice, Constant.Of(first + half));
        return new Conditional(isEarlier, Halve(trees[..half], first), Halve(trees[half..], first + half));
    }

    private static RuleDescription Describe(SetRule[] rules, ItemLevel? level) =>
        new(rules.FirstOrDefault()?.Description!.Dialect ?? Dialect.DataPrepper, NoSource, Warnings: [])
        {
            Reads = [.. rules.SelectMany(rule => rule.Description!.Reads).Distinct(FieldPath.SamePlace)],
            Writes = [],
            IsExpression = true,
            KeepsState = false,
            Level = level,
            Limits = rules.FirstOrDefault()?.Description!.Limits ?? RuleLimits.Default,
        };
}
