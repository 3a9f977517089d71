using Rulec.Runtime.Rules;

namespace Rulec.Tooling.Measuring;

/// <summary>What <c>rulec bench</c> measures.</summary>
internal interface ISubject
{
    RuleDescription Description { get; }

    /// <summary>Makes code for a back end, and gives a source of its instances.</summary>
    Func<CompiledRule> Build(CompileOptions options);

    /// <summary>Does the work of the front end and the analysis again, so that it can be timed.</summary>
    ISubject Reanalyze(CompileOptions options);

    /// <summary>The statements that ran, the costliest first.</summary>
    StatementCost[] Profile(CompileOptions options, Sample sample, TimeSpan time);
}
