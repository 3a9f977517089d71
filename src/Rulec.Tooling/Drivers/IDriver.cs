using Rulec.Runtime.Rules;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Measuring;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Feeds a dialect's rules from files and from test cases.</summary>
internal interface IDriver
{
    /// <summary>The formats that a run may be asked for, the usual one first; none if there is no choice.</summary>
    IReadOnlyList<string> OutputFormats => [];

    /// <summary>Streams the session's inputs through a rule, and writes the results to its output.</summary>
    void Run(CompiledRule rule, RunSession session);

    /// <summary>Reads the start of the session's input, to measure a rule on. Most dialects take JSON events.</summary>
    Sample ReadSample(RuleDescription rule, RunSession session) => Samples.OfEvents(rule, session);

    /// <summary>
    /// Adds what a case's own options say of compiling. A bad case throws <see cref="InvalidDataException"/>.
    /// </summary>
    CompileOptions Configure(CompileOptions options, RuleCase ruleCase) => options;

    /// <summary>
    /// Runs a rule on a case's input, and gives what happened in the form of the case's <c>expect</c>.
    /// </summary>
    ValueMap Run(CompiledRule rule, RuleCase ruleCase);

    /// <summary>The lines of a diff between what a case expects and what happened; none if it passes.</summary>
    IEnumerable<string> Compare(ValueMap expected, ValueMap actual) => ValueComparison.Differences(expected, actual);
}
