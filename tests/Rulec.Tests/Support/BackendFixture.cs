namespace Rulec.Tests.Support;

/// <summary>A base for tests that run once on each back end.</summary>
[TestFixture(Backend.IL)]
[TestFixture(Backend.Interpreter)]
internal abstract class BackendFixture(Backend backend)
{
    protected Backend Backend { get; } = backend;

    protected string BackendName => CommandLine.NameOf(Backend);

    protected CompileOptions OptionsFor(Dialect dialect) => new() { Dialect = dialect, Backend = Backend };

    protected CompiledRule Compile(string source, Dialect dialect) => RuleCompiler.Compile(source, OptionsFor(dialect));
}
