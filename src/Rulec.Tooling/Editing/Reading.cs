using Rulec.Collector;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Routes;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Tooling.Editing;

/// <summary>What the compiler makes of a text in a known dialect. It is compiled once something asks.</summary>
internal sealed class Reading
{
    private static readonly string NoConfiguration = DiagnosticBag.NameOf(DiagnosticCode.UnknownDialect);

    private readonly RuleMemory? _memory;
    private Outline _outline = new();
    private IReadOnlyList<Diagnostic>? _diagnostics;

    private Reading(SourceText source, CompileOptions options, RuleMemory? memory) =>
        (Source, Options, _memory) = (source, options, memory);

    public SourceText Source { get; }

    public CompileOptions Options { get; }

    public Dialect Dialect => Options.Dialect!.Value;

    public bool IsYaml => Dialect is not (Dialect.Tql or Dialect.Mtail) && LooksLikeYaml(Source, Options);

    public IReadOnlyList<Diagnostic> Diagnostics => Compile();

    public Outline Outline
    {
        get
        {
            Compile();
            return _outline;
        }
    }

    /// <summary>
    /// The reading in the dialect that the options, the name or the text give; null for foreign YAML.
    /// </summary>
    public static Reading? Open(string text, CompileOptions options, RuleMemory? memory = null)
    {
        var source = new SourceText(text, options.FileName);
        if (options.Dialect is not null)
        {
            return new Reading(source, options, memory);
        }

        if (!CollectorFile.HasExtension(options.FileName))
        {
            Dialect dialect = Languages.ForFile(source, options) ?? Pipeline.Translate(source, options).Dialect;
            return new Reading(source, options with { Dialect = dialect }, memory);
        }

        if (RuleYaml.DialectOf(source, options.Limits) is not { } owner)
        {
            return null;
        }

        var reading = new Reading(source, options with { Dialect = owner }, memory);
        return owner == Dialect.Ottl && reading.Diagnostics.Any(found => found.Code == NoConfiguration)
            ? null
            : reading;
    }

    public bool HasErrorIn(SourceSpan span) => Diagnostics.Any(found =>
        found.Severity == Severity.Error
            && span.Start <= found.Span.InRule.Start
            && found.Span.InRule.Start < span.End);

    /// <summary>The same file with other text.</summary>
    public Reading With(string text) => new(new SourceText(text, Source.FileName), Options, _memory);

    private static bool LooksLikeYaml(SourceText source, CompileOptions options) =>
        !options.IsFormatString && (CollectorFile.Is(source) || YamlContent.StartsAsMap(source));

    private IReadOnlyList<Diagnostic> Compile()
    {
        if (_diagnostics is null)
        {
            _diagnostics = Check(_memory);

            // What is remembered has its place in an earlier version.
            if (_diagnostics.Any(found => found.Span.InRule.Source is { } source && source != Source))
            {
                _diagnostics = Check(memory: null);
            }
        }

        return _diagnostics;
    }

    private Diagnostic[] Check(RuleMemory? memory)
    {
        _outline = new Outline { Memory = memory };
        CompileOptions options = Options with { Outline = _outline, IsOnlyChecked = true };
        IEnumerable<Diagnostic> all =
            RouteFile.TryOpen(Source, options)?.Check() ?? Pipeline.Translate(Source, options).Diagnostics;
        return [.. all.DistinctBy(found => (found.Span, found.Message))];
    }
}
