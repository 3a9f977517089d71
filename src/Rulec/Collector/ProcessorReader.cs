using Rulec.Model;
using Rulec.Runtime.Otlp;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>What a processor does with one signal.</summary>
/// <param name="Body">Its passes.</param>
/// <param name="Misfit">Why the Collector would not start it in a pipeline of this signal, if it would not.</param>
internal sealed record Step(Node Body, Misfit? Misfit = null);

internal sealed record Misfit(YamlNode Place, string Message);

/// <summary>Knows the types of processor, and translates those that Rulec runs.</summary>
internal static class ProcessorReader
{
    private static readonly Dictionary<string, Reader> ByType = new()
    {
        ["transform"] = (settings, entry) => new OttlProcessorReader(settings).ReadTransform(entry),
        ["filter"] = (settings, entry) => new OttlProcessorReader(settings).ReadFilter(entry),
        ["attributes"] = (settings, entry) => new ActionReader(settings).ReadAttributes(entry),
        ["resource"] = (settings, entry) => new ActionReader(settings).ReadResource(entry),
        ["redaction"] = (settings, entry) => new RedactionReader(settings).Read(entry),
    };

    private delegate Func<SignalSettings, Step> Reader(SettingsReader settings, YamlEntry processor);

    public static IReadOnlyList<string> Types { get; } = [.. ByType.Keys];

    /// <summary>The part of a name such as <c>filter/noise</c> that says what it is.</summary>
    public static string TypeOf(string name) => name.Split('/')[0];

    public static bool IsKnown(string name) => ByType.ContainsKey(TypeOf(name));

    /// <summary>Whether a processor only decides when, and with what else, an item is sent on.</summary>
    public static bool LeavesDataAlone(string name) =>
        TypeOf(name) is "batch" or "concurrentbatch" or "memory_limiter" or "groupbytrace" or "remotetap";

    public static Dictionary<Signal, Step> Read(SettingsReader settings, YamlEntry processor) =>
        SignalSettings.All.ToDictionary(signal => signal.Signal, ByType[TypeOf(processor.Name)](settings, processor));
}
