using Microsoft.Extensions.Configuration;
using Rulec.Hosting.Reloading;
using Rulec.Services.Pipeline;

namespace Rulec.Services.Sources;

/// <summary>The text of one rule, which is compiled at the start and again when it changes.</summary>
internal sealed class TextSource(IRuleOrigin origin, RulecOptions options) : RuleSource(options)
{
    private Reloader? _reloader;

    public override string Name => origin.Name;

    public static TextSource OfFile(string path, RulecOptions options) =>
        new(new FileOrigin(path, options.ReloadInterval, options.CompileOptions), options);

    public static TextSource OfSection(IConfiguration section, RulecOptions options) =>
        new(new SectionOrigin(section, whole => [SectionText.Read(whole)]), options);

    public override CompiledRule Open()
    {
        _reloader = new Reloader(origin);
        return Compile(_reloader.First[0], Options.CompileOptions?.Dialect);
    }

    public override IDisposable? Watch(CompiledRule first, Action<CompiledRule> load, RuleReport report)
    {
        Dialect dialect = first.Dialect;
        return _reloader?.Watch(Reload, report.Rejected);

        void Reload(RuleText[] texts)
        {
            CompiledRule rule = Compile(texts[0], dialect);
            load(rule);
            report.Reloaded(rule);
        }
    }

    private CompiledRule Compile(RuleText text, Dialect? dialect) =>
        RuleCompiler.Compile(text.Require(), text.Complete(Options.CompileOptions) with { Dialect = dialect });
}
