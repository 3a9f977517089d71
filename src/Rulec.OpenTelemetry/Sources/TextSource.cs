using Rulec.Services.Pipeline;

namespace Rulec.Services.Sources;

/// <summary>A rule's text as it was read, or why it could not be.</summary>
internal readonly record struct RuleText(string FileName, string? Text, string? Problem = null);

/// <summary>Text that is compiled at the start, and again when it changes.</summary>
internal abstract class TextSource(RulecOptions options) : RuleSource(options)
{
    private readonly Lock _gate = new();
    private RuleText _tried;

    public sealed override CompiledRule Open()
    {
        _tried = Read();
        return Compile(_tried, Options.CompileOptions?.Dialect);
    }

    public sealed override IDisposable Watch(CompiledRule first, Action<CompiledRule> load, RuleReport report) =>
        Subscribe(() =>
        {
            lock (_gate)
            {
                Reload(first.Dialect, load, report);
            }
        });

    protected abstract RuleText Read();

    /// <summary>Calls back whenever the text may have changed.</summary>
    protected abstract IDisposable Subscribe(Action check);

    /// <summary>Whether what was just read is all that its author meant to write.</summary>
    protected virtual bool IsSettled(RuleText text) => true;

    private void Reload(Dialect dialect, Action<CompiledRule> load, RuleReport report)
    {
        try
        {
            RuleText text = Read();
            if (IsSettled(text) && text != _tried)
            {
                _tried = text;
                CompiledRule rule = Compile(text, dialect);
                load(rule);
                report.Reloaded(rule);
            }
        }
        catch (Exception problem)
        {
            // On a timer's thread, any exception would end the process.
            report.Rejected(problem.Message);
        }
    }

    private CompiledRule Compile(RuleText text, Dialect? dialect)
    {
        // An empty Collector file is valid, but more likely one that is about to be written.
        if (string.IsNullOrWhiteSpace(text.Text))
        {
            throw new InvalidOperationException($"There are no rules in '{Name}': {text.Problem ?? "it is empty."}");
        }

        // A resolver also keeps each version out of the compiler's cache, so that it is collected when it is replaced.
        CompileOptions options = Options.CompileOptions ?? new();
        return RuleCompiler.Compile(text.Text, options with
        {
            Dialect = dialect,
            FileName = text.FileName,
            EnvironmentResolver = options.EnvironmentResolver ?? Environment.GetEnvironmentVariable,
        });
    }
}
