namespace Rulec.Services.Pipeline;

/// <summary>Runs one rule on the spans or the log records of a service, from any thread.</summary>
internal interface IStage<in TItem>
{
    /// <summary>Puts another version of the rule in place, at one stroke.</summary>
    /// <exception cref="RuleCompilationException">It cannot run here. The old version stays.</exception>
    void Load(CompiledRule rule);

    /// <summary>Runs the rule, and gives false if the item must not be exported. It throws nothing.</summary>
    bool Process(TItem item);
}
