using System.Text;
using Rulec.Compiling;
using Rulec.Files;
using Rulec.Routes;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>Rules and their input, as the page has them. The names only label the texts: no file is opened.</summary>
internal sealed record Sheet(string FileName, string Rules, string InputName, string Input)
{
    /// <summary>How to compile the rules, which get an empty environment and no secrets whatever it says.</summary>
    public CompileOptions Options
    {
        get => field with { FileName = FileName, EnvironmentResolver = _ => null, SecretResolver = null };
        init;
    } = new();

    public EventEnvelope Envelope { get; init; } = EventEnvelope.Empty;

    /// <summary>The dialect of the rules or, if they have errors, the one that they come nearest to.</summary>
    public Dialect FindDialect() =>
        Analyze(out _)?.Dialect ?? Pipeline.Translate(Pipeline.Read(Rules, FileName), Options).Dialect;

    public RuleDocument OpenDocument() => new(FileName, Rules, Options);

    public InputSource OpenInput() =>
        new(InputName, () => new MemoryStream(Encoding.UTF8.GetBytes(Input))) { Limits = Options.Limits };

    /// <summary>What <c>rulec run</c> would run, or null if that has errors.</summary>
    public AnalyzedFile? Analyze(out IReadOnlyList<Diagnostic> diagnostics) =>
        AnalyzedFile.Of(Rules, Options, runsBoth: true, out diagnostics);

    /// <exception cref="RefusalException">The rules have errors.</exception>
    public AnalyzedFile Analyze() => Analyze(out _) ?? throw new RefusalException("The rules have errors.");
}
