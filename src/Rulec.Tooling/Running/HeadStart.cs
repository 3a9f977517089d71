using Rulec.Binding;
using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Settings;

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

    /// <summary>Compiles and runs a test of an empty text for a digit.</summary>
    internal static bool Rehearse()
    {
        var options = new CompileOptions();
        SourceText source = Pipeline.Read("", fileName: "");
        Node digit = PatternBinder.Prepare(@"\d", PatternFlavor.Re2, source.Whole, new Compilation(source, options))!;
        Node text = Call.To(typeof(Expect), nameof(Expect.String), new Variable("text", typeof(Value)).Load());
        Node test = new Recover(PatternBinder.IsMatch(digit, text), Constant.False);
        var translation = new Translation(default, RuleProgram.Expression(test), Diagnostics: []);
        return new RuleTemplate(Pipeline.Analyze(translation, source), options).Instantiate().Predicate(new Context());
    }
}
