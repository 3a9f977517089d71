using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Operations;

namespace Rulec.Running;

/// <summary>
/// Most of a short run is the loading of code. This loads the analysis, the emitter, the JIT and the JSON reader on
/// another core, while the first is still reading the arguments and parsing the rule.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(RunTinyRule) { IsBackground = true }.Start();
        }
    }

    private static void RunTinyRule()
    {
        Node fields = Call.To(typeof(Fields), nameof(Fields.Event));
        var program = RuleProgram.Expression(Call.To(typeof(Fields), nameof(Fields.Get), fields, Prepared.Key("a")));
        AnalyzedRule rule = Pipeline.Analyze(new Translation(Dialect.DataPrepper, program, []), Pipeline.Read("", ""));
        new RuleTemplate(rule, new CompileOptions()).Instantiate().Predicate(Context.FromJson("""{"a": "b"}"""));
    }
}
