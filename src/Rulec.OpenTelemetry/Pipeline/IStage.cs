using Rulec.Services.Editing;

namespace Rulec.Services.Pipeline;

/// <summary>What is to become of an item. Of several verdicts, the one that is last here prevails.</summary>
internal enum Verdict
{
    Keep,
    Drop,
    DropWithDescendants,
}

/// <summary>Runs one rule on the spans or the log records of a service, from any thread.</summary>
internal interface IStage<in TItem>
{
    /// <summary>Puts another version of the rule in place, at one stroke.</summary>
    /// <exception cref="RuleCompilationException">It cannot run here. The old version stays.</exception>
    void Load(CompiledRule rule);

    /// <summary>Runs the rule. It throws nothing.</summary>
    Verdict Process(TItem item, Workspace space);
}
