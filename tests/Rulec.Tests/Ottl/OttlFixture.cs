using Rulec.Telemetry;
using Rulec.Tests.Support;

namespace Rulec.Tests.Ottl;

internal abstract class OttlFixture(Backend backend) : BackendFixture(backend)
{
    protected CompileOptions Inferring => OptionsFor(Dialect.Ottl);

    protected CompileOptions ForLogs => Inferring with { OttlContext = ItemLevel.Log };

    /// <summary>A context whose log record has the attributes of a JSON object.</summary>
    public static Context LogWith(string attributes)
    {
        var context = new Context { Log = new LogData() };
        foreach ((string key, Value value) in Context.FromJson(attributes).Event)
        {
            context.Log.Attributes[key] = value;
        }

        return context;
    }

    protected static Context Run(string statements, CompileOptions options, string attributes = "{}")
    {
        Context context = LogWith(attributes);
        RuleCompiler.Compile(statements, options).Mutator(context);
        return context;
    }

    /// <summary>The attributes after some statements or, if they fail, the error.</summary>
    protected static string Outcome(string statements, CompileOptions options, string attributes = "{}")
    {
        Context context = Run(statements, options, attributes);
        return context.ErrorCount > 0 ? context.Errors[0].Message : context.Log.Attributes.ToString();
    }

    protected static IReadOnlyList<Diagnostic> DiagnosticsOf(string source, CompileOptions options)
    {
        RuleCompiler.TryCompile(source, options, out _, out IReadOnlyList<Diagnostic> diagnostics);
        return diagnostics;
    }
}
