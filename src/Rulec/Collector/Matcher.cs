using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Collector;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Otlp;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Translates the properties of one <c>include</c> or <c>exclude</c> to tests.</summary>
internal sealed class Matcher(SettingsReader settings, YamlEntry matcher, YamlMap properties)
{
    public const string TypeKey = "match_type";

    /// <summary>It tunes a cache, and changes no answer.</summary>
    public const string CacheKey = "regexp";

    private const string Strict = "strict";
    private const string Regexp = "regexp";
    private const string ResourceAttributes = "resource.attributes";

    private readonly string _type = settings.Word(properties[TypeKey]);

    /// <summary>Whether the attribute at the end of a path is there, even with an empty value.</summary>
    public static Node Has(BoundPath attribute) => attribute.Mark(
        AccessKind.Read,
        Call.To(
            typeof(AttributeTests),
            nameof(AttributeTests.Has),
            attribute.Field.Read(),
            Prepared.Key((string)((Constant)attribute.Keys[0]).Literal!)));

    public static Node TextOf(Node value) => Call.To(typeof(FieldValues), nameof(FieldValues.ToText), value);

    /// <summary>The test that a property stands for, under any of the names that the processors give it.</summary>
    /// <param name="property">The property, which is not empty.</param>
    /// <param name="level">The level of the items.</param>
    public Node Test(YamlEntry property, ItemLevel level)
    {
        SourceSpan span = property.Key.Span;
        Node Read(string path) => StandardFields.Bind(path, span).Read();
        return property.Name switch
        {
            "services" => AnyName(property, ServiceName(span)),
            "span_names" => AnyName(property, Read("span.name")),
            "span_kinds" => AnyKind(property, Read("span.kind")),
            "metric_names" => AnyName(property, Read("metric.name")),
            "bodies" or "log_bodies" => AnyName(property, TextOf(Read("log.body"))),
            "severity_texts" or "log_severity_texts" => AnyName(property, Read("log.severity_text")),
            "severity_number" or "log_severity_number" => IsSevere(property, Read("log.severity_number")),
            "resources" or "resource_attributes" => All(property, item => Attribute(item, ResourceAttributes)),
            "libraries" => All(property, Library),
            _ => All(property, item => Attribute(item, $"{Contexts.NameOf(level)}.attributes")),
        };
    }

    private static Conditional ServiceName(SourceSpan span)
    {
        BoundPath name = StandardFields.Bind(ResourceAttributes, span, "service.name");
        return new Conditional(Has(name), TextOf(name.Read()), Constant.Of("<nil-service-name>"));
    }

    private Node All(YamlEntry property, Func<YamlNode, Node> test) =>
        Logical.And([.. settings.List(property).Select(test).DefaultIfEmpty(Constant.True)]);

    private Node AnyName(YamlEntry property, Node subject) => Variable.Let("name", subject, name => Logical.Or(
        [.. settings.Words(property).Select(wanted => Matches(name, wanted)).DefaultIfEmpty(Constant.False)]));

    private Node AnyKind(YamlEntry property, Node kind)
    {
        foreach (Excerpt name in settings.Words(property).Where(name => !OtlpEnums.SpanKind.Contains(name.Text)))
        {
            if (_type == Strict)
            {
                string help = $"write {Prose.List(OtlpEnums.SpanKind[1..], "or")}";
                settings.Diagnostics.Error(
                    DiagnosticCode.UnknownName, name.SpanOf(0, name.Text.Length), $"unknown kind '{name.Text}'", help);
            }
        }

        return AnyName(property, Call.To(typeof(FieldValues), nameof(FieldValues.ToKindName), kind, Constant.True));
    }

    private Node Matches(Node text, Excerpt? wanted)
    {
        if (wanted is null || !HasType())
        {
            return Constant.False;
        }

        if (_type == Strict)
        {
            return Call.To(typeof(OttlComparison), nameof(OttlComparison.Equal), text, Constant.Of(wanted.Text));
        }

        return settings.Pattern(wanted) is { } pattern ? PatternBinder.IsMatch(pattern, text) : Constant.False;
    }

    // The Collector asks for it only where something is compared.
    private bool HasType()
    {
        if (_type is not (Strict or Regexp))
        {
            settings.Reject(properties[TypeKey]?.Value ?? matcher.Key, $"'{TypeKey}' must be {Strict} or {Regexp}");
        }

        return _type is Strict or Regexp;
    }

    private Node Attribute(YamlNode item, string map)
    {
        YamlMap attribute = settings.Map(item, "key", "value");
        if (attribute["key"] is not { } key)
        {
            settings.Reject(item, "an attribute to match needs a 'key'");
            return Constant.False;
        }

        BoundPath path = StandardFields.Bind(map, key.Value.Span, settings.Word(key));
        if (attribute["value"]?.Value is not { } written || !HasType())
        {
            return Has(path);
        }

        Node wanted = new TypedValueReader(settings).Read(written);
        if (_type == Strict)
        {
            return Call.To(typeof(AttributeTests), nameof(AttributeTests.IsSame), path.Read(), wanted);
        }

        if (wanted.Type != typeof(string))
        {
            settings.Reject(written, "a pattern must be a string", "put it in quotes");
            return Constant.False;
        }

        return Variable.Let("found", path.Read(), found => Logical.And(
            Call.To(typeof(AttributeTests), nameof(AttributeTests.HasText), found),
            Matches(TextOf(found), settings.Text(written))));
    }

    private Node Library(YamlNode item)
    {
        YamlMap library = settings.Map(item, "name", "version");
        Node Field(string key) => Matches(
            StandardFields.Bind($"scope.{key}", item.Span).Read(),
            library[key] is { } wanted ? settings.Text(wanted.Value) : new Excerpt(item.Span.Slice(0, 0)));
        return library["version"] is null ? Field("name") : Logical.And(Field("name"), Field("version"));
    }

    private Node IsSevere(YamlEntry property, Node severity)
    {
        YamlMap range = settings.Map(property.Value, "min", "match_undefined");
        bool takesNames = property.Name == "severity_number";
        long least = range["min"] is { } min ? ReadSeverity(min.Value, takesNames) : 0;
        return Variable.Let("severity", severity, number => new Conditional(
            new Compare(CompareOperator.Equal, number, Constant.Of(0L)),
            Constant.Of(settings.Flag(range["match_undefined"])),
            new Compare(CompareOperator.GreaterOrEqual, number, Constant.Of(least))));
    }

    /// <summary>The filter takes a name or a number as text, and the other processors a bare number.</summary>
    private long ReadSeverity(YamlNode written, bool takesNames)
    {
        object? value = (new TypedValueReader(settings).Read(written) as Constant)?.Literal;
        string[] names = OtlpEnums.SeverityNumber;
        long? number = value switch
        {
            long bare when !takesNames => bare,
            "" when takesNames => 0,
            string text when takesNames && long.TryParse(text, null, out long quoted) =>
                quoted > 0 && quoted < names.Length ? quoted : null,
            string text when takesNames =>
                Array.IndexOf(names, $"SEVERITY_NUMBER_{text.ToUpperInvariant()}") is > 0 and int named ? named : null,
            _ => null,
        };
        if (number is null)
        {
            string wanted = takesNames ? "a severity such as INFO or WARN2, or its number in quotes" : "a number";
            settings.Reject(written, $"'min' must be {wanted}");
        }

        return number ?? 0;
    }
}
