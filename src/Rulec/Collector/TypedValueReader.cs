using System.Text.RegularExpressions;
using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Text;
using Rulec.Yaml;
using YamlDotNet.Core;

namespace Rulec.Collector;

/// <summary>Reads a setting that may have any type, and takes the one that the Collector's YAML gives it.</summary>
internal sealed partial class TypedValueReader(SettingsReader settings)
{
    [GeneratedRegex(@"\A[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Fraction { get; }

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}([Tt ][0-9]{1,2}:[0-9]{1,2}:[0-9.]+(Z|[-+][0-9:]+)?)?\z")]
    private static partial Regex Timestamp { get; }

    [GeneratedRegex(@"\A\$\{[^{}]*\}\z")]
    private static partial Regex OneReference { get; }

    /// <summary>A constant, or for a list or a map an object that whoever stores it must copy.</summary>
    public Node Read(YamlNode node)
    {
        Node value = Build(node);
        return value is Call ? Prepared.Once(value) : value;
    }

    private static object Resolve(string text) => text switch
    {
        "true" or "True" or "TRUE" => true,
        "false" or "False" or "FALSE" => false,
        ".inf" or ".Inf" or ".INF" or "+.inf" or "+.Inf" or "+.INF" => double.PositiveInfinity,
        "-.inf" or "-.Inf" or "-.INF" => double.NegativeInfinity,
        ".nan" or ".NaN" or ".NAN" => double.NaN,
        [(>= '0' and <= '9') or '+' or '-' or '.', ..] => ResolveNumber(text),
        _ => text,
    };

    private static object ResolveNumber(string text)
    {
        string digits = text.Replace("_", "", StringComparison.Ordinal);
        if (GoIntegers.TryParseLiteral(digits, out long whole))
        {
            return whole;
        }

        return Fraction.IsMatch(digits) && GoFloats.TryParse(digits, out double number) ? number : text;
    }

    private Node Build(YamlNode node) => node switch
    {
        YamlList list =>
            Call.To(typeof(OttlValues), nameof(OttlValues.List), NewArray.Of<Value>(list.Items.Select(Build))),
        YamlMap map => Call.To(
            typeof(OttlValues),
            nameof(OttlValues.Map),
            NewArray.Of<string>(map.Entries.Select(entry => Constant.Of(entry.Name))),
            NewArray.Of<Value>(map.Entries.Select(entry => Build(entry.Value)))),
        YamlScalar { IsNull: false } scalar => ReadScalar(scalar),
        _ => Constant.Null,
    };

    private Constant ReadScalar(YamlScalar scalar)
    {
        string text = settings.Text(scalar)?.Text ?? "";
        bool isBare = scalar is { Style: ScalarStyle.Plain, IsTaggedAsText: false } && text == scalar.Text;
        if (isBare && Timestamp.IsMatch(text))
        {
            settings.Reject(scalar, "YAML reads this as a time, which an attribute cannot hold", "put it in quotes");
        }

        return Constant.Of(isBare || OneReference.IsMatch(scalar.Text) ? Resolve(text) : text);
    }
}
