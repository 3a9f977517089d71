using System.Globalization;
using System.Xml.Linq;
using Rulec.Diagnostics;
using Rulec.Dialects.Tql;
using Rulec.FieldBinding;
using Rulec.Runtime.Text;
using Rulec.Settings;

namespace Rulec.Build.Compiler;

/// <summary>Reads the metadata of a <c>RulePack</c> item. A bad value throws <see cref="ArgumentException"/>.</summary>
internal sealed class ItemOptions(TypeLoader types)
{
    public CompileOptions Read(XElement item) => new()
    {
        Dialect = Choice<Dialect>(item, "Dialect"),
        OttlContext = Choice<ItemLevel>(item, "Context"),
        ErrorMode = Choice<ErrorMode>(item, "ErrorMode") ?? default,
        OttlVersion = Text(item, "OttlVersion") switch
        {
            null or "0" => 0,
            "1" => 1,
            string other => throw new ArgumentException($"OttlVersion is '{other}', and must be 0 or 1"),
        },
        TimeZone = Text(item, "TimeZone"),
        Year = Text(item, "Year") is { } year ? ParseYear(year) : null,
        Functions = List(item, "Functions")
            .Aggregate(FunctionSet.Empty, (set, type) => set.And(types.Find(type, "Functions"))),
        Binding = TypeOf(item) is { } type ? Bind(type) : ContextBinding.Instance,
        Pipeline = Text(item, "Pipeline"),
        EnvironmentResolver = Variables(item).GetValueOrDefault,
        Limits = LimitsOf(item),
        Packages = PackagesOf(item),
    };

    /// <summary>The class that an item's rule runs on, or null if it runs on a context.</summary>
    public Type? TypeOf(XElement item) => Text(item, "Type") is { } name ? types.Find(name, "Type") : null;

    private static ObjectBinding Bind(Type type)
    {
        try
        {
            return type.IsVisible ? ObjectBinding.For(type) : throw new ArgumentException($"{type} must be public");
        }
        catch (Exception problem) when (problem is InvalidOperationException or NotSupportedException)
        {
            throw new ArgumentException($"{type} has no JSON: {problem.Message}", problem);
        }
    }

    private static string? Text(XElement item, string name) => item.Attribute(name)?.Value;

    private static string[] List(XElement item, string name) =>
        Text(item, name)?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static T? Choice<T>(XElement item, string name)
        where T : struct, Enum
    {
        if (Text(item, name) is not { } text)
        {
            return null;
        }

        string[] choices = EnumNames.All<T>();
        return choices.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new ArgumentException($"{name} is '{text}', and must be {Prose.List(choices, "or")}");
    }

    private static RuleLimits LimitsOf(XElement item) => List(item, "Limits").Aggregate(RuleLimits.Default, ApplyLimit);

    private static TqlPackages PackagesOf(XElement item) =>
        PackageFolders.Find(List(item, "Packages").Select(folder => folder.Replace('\\', '/')))
            .Aggregate(TqlPackages.Empty, new PackageFolders(LimitsOf(item)).Add);

    private static RuleLimits ApplyLimit(RuleLimits limits, string setting)
    {
        try
        {
            return LimitSettings.Apply(limits, setting);
        }
        catch (ArgumentException exception)
        {
            throw new ArgumentException($"Limits cannot hold '{setting}'. {exception.Message.TrimEnd('.')}", exception);
        }
    }

    private static int ParseYear(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int year)
        ? year
        : throw new ArgumentException($"Year is '{text}', and must be a number");

    // The build's own environment is not read, so that the same project always gives the same pack.
    private static Dictionary<string, string> Variables(XElement item)
    {
        Dictionary<string, string> variables = [];
        foreach (string pair in List(item, "Environment"))
        {
            if (pair.Split('=', count: 2) is not [string name, string value])
            {
                throw new ArgumentException($"Environment holds '{pair}', and must be a list of NAME=value");
            }

            variables[name] = value;
        }

        return variables;
    }
}
