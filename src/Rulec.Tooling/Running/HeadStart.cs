using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Operations;

namespace Rulec.Tooling.Running;

/// <summary>
/// Most of a short run goes to loading code. While one core reads the arguments and parses the rule, another takes a
/// small tree through the analysis, the emitter and the JIT, so that those are loaded when the rule reaches them.
/// </summary>
internal static class HeadStart
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(static () => Rehearse()) { IsBackground = true }.UnsafeStart();
        }
    }

    /// <summary>Compiles and runs a test of whether null is true.</summary>
    internal static bool Rehearse()
    {
        Node unset = new Variable("unset", typeof(Value)).Load();
        Node test = Call.To(typeof(Conversions), nameof(Conversions.IsTrue), unset);
        var translation = new Translation(default, RuleProgram.Expression(test), Diagnostics: []);
        AnalyzedRule rule = Pipeline.Analyze(translation, Pipeline.Read("", fileName: ""));
        return new RuleTemplate(rule, new CompileOptions()).Instantiate().Predicate(new Context());
    }
}
