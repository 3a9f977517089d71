using Rulec.Tests.Support;

namespace Rulec.Tests.Mtail;

internal abstract class MtailFixture(Backend backend) : BackendFixture(backend)
{
    protected CompileOptions Options => OptionsFor(Dialect.Mtail);

    public static Context Feed(CompiledRule rule, params IEnumerable<string> lines)
    {
        var context = new Context();
        foreach (string line in lines)
        {
            context.Line = line.AsMemory();
            rule.Mutator(context);
        }

        return context;
    }

    /// <summary>The lines of the Prometheus text that are not comments.</summary>
    public static string[] Samples(CompiledRule rule)
    {
        using var text = new StringWriter();
        rule.Metrics.WritePrometheus(text);
        return [.. text.ToString().Split('\n').Where(line => line is [not '#', ..])];
    }

    protected CompiledRule Compile(string source) => Compile(source, Options);

    protected static CompiledRule Compile(string source, CompileOptions options) =>
        RuleCompiler.Compile(source + "\n", options);

    protected string[] Run(string source, params string[] lines)
    {
        CompiledRule rule = Compile(source);
        Feed(rule, lines);
        return Samples(rule);
    }
}
