using System.Globalization;
using System.Xml.Linq;
using Rulec.Diagnostics;
using Rulec.Runtime.Text;

namespace Rulec.Build.Compiler;

/// <summary>Reads the metadata of a <c>RulePack</c> item. A bad value throws <see cref="ArgumentException"/>.</summary>
internal sealed class ItemOptions(FunctionLoader functions)
{
    public CompileOptions Read(XElement item) => new()
    {
        Dialect = Choice<Dialect>(item, "Dialect"),
        OttlContext = Choice<ItemLevel>(item, "Context"),
        ErrorMode = Choice<ErrorMode>(item, "ErrorMode") ?? default,
        TimeZone = Text(item, "TimeZone"),
        Year = Text(item, "Year") is { } year ? ParseYear(year) : null,
        Functions = List(item, "Functions").Aggregate(FunctionSet.Empty, (set, type) => set.And(functions.Find(type))),
        Pipeline = Text(item, "Pipeline"),
        EnvironmentResolver = Variables(item).GetValueOrDefault,
    };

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
