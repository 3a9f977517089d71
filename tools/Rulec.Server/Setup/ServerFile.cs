using Rulec.Collector;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Hosting.Reloading;
using Rulec.Model;
using Rulec.Runtime.Otlp;
using Rulec.Server.Reporting;
using Rulec.Settings;
using Rulec.Yaml;

namespace Rulec.Server.Setup;

/// <summary>One version of the Collector file, of which the server can run all that its pipelines use.</summary>
internal sealed class ServerFile
{
    private readonly Findings _findings;
    private readonly Compilation _compilation;

    /// <exception cref="StartException">The file has errors, which have been logged.</exception>
    public ServerFile(RuleText text, ServerOptions options, Log log)
    {
        _findings = new Findings(log);
        CompileOptions compile =
            text.Complete(_findings.WithResolvers(options.Compile with { HasRequestHeaders = true }));
        _compilation = new Compilation(Pipeline.Read(Require(text), text.FileName), compile);
        Settings = new SettingsReader(_compilation);

        FoundConfiguration found = Find();
        var skipping = new Skipping(options.Skipped, Settings.Diagnostics);
        Root = skipping.Prune(Settings.Map(new Includes(_compilation).Expand(found.Root)));
        Translator = new ConfigurationTranslator(Settings, new Configuration(Settings, found with { Root = Root }));
        Pipelines = [.. Translator.Graph.Pipelines.Where(pipeline => pipeline.Signal != Signal.None)];
        new ComponentCheck(this, allowsLooseEnds: skipping.HasSkipped, options.Judge).Run();
        Report();
    }

    public SettingsReader Settings { get; }

    /// <summary>The sections, without what is skipped.</summary>
    public YamlMap Root { get; }

    public ConfigurationTranslator Translator { get; }

    /// <summary>The pipelines of logs, traces and metrics.</summary>
    public IReadOnlyList<ServicePipeline> Pipelines { get; }

    public YamlMap Service => Settings.Map(Root["service"]?.Value);

    /// <summary>The receivers that some pipeline has.</summary>
    public IEnumerable<YamlEntry> Receivers => Defined("receivers")
        .Where(receiver => Pipelines.Any(pipeline => pipeline.Receivers.Contains(receiver.Name)));

    /// <exception cref="StartException">The text is missing or empty.</exception>
    public static string Require(RuleText text)
    {
        try
        {
            return text.Require();
        }
        catch (InvalidOperationException problem)
        {
            throw new StartException(problem.Message);
        }
    }

    public IReadOnlyList<YamlEntry> Defined(string section) => Settings.Map(Root[section]?.Value).Entries;

    public YamlEntry? Find(string section, string name) => Defined(section).FirstOrDefault(entry => entry.Name == name);

    /// <summary>Logs what has been found wrong with the file since the last call.</summary>
    /// <exception cref="StartException">There are errors.</exception>
    public void Report() => _findings.Report(Settings.Diagnostics.ToList());

    /// <summary>Makes a rule of one part of the file, such as the passes of a processor.</summary>
    public CompiledRule Compile(Node body)
    {
        Translation translation = Pipeline.Translate(Dialect.Ottl, _compilation, _ => RuleProgram.Statements(body));
        Report();
        return new RuleTemplate(Pipeline.Analyze(translation, _compilation.Source), _compilation.Options).Instantiate();
    }

    /// <summary>The settings that are read only at the start, in a form to compare with another version's.</summary>
    public string DescribeFixedSettings()
    {
        YamlEntry?[] sections =
            [Root["receivers"], Root["exporters"], Root["extensions"], Service["extensions"], Service["telemetry"]];
        return string.Join('\n', sections.Select(section => Describe(section?.Value)));
    }

    private static string Describe(YamlNode? node) => node switch
    {
        YamlMap map => $"{{{string.Join(',', map.Entries.Select(entry => $"{entry.Name}:{Describe(entry.Value)}"))}}}",
        YamlList list => $"[{string.Join(',', list.Items.Select(Describe))}]",
        _ => (node as YamlScalar)?.Text ?? "",
    };

    private FoundConfiguration Find()
    {
        IReadOnlyList<FoundConfiguration> found = new ConfigurationFinder(_compilation).Find();
        if (found.Count > 1)
        {
            Settings.Diagnostics.Error(
                DiagnosticCode.NotAllowedHere, found[1].Span, "a server runs one configuration, and this is a second");
        }

        Report();
        return found[0];
    }
}
