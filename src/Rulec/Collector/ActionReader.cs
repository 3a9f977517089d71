using Rulec.Diagnostics;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Functions.Collector;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Translates the <c>attributes</c> and <c>resource</c> processors, to the nodes that OTTL has.</summary>
internal sealed class ActionReader(SettingsReader settings)
{
    private const string KeyKey = "key";
    private const string ActionKey = "action";
    private const string PatternKey = "pattern";
    private const string TypeKey = "converted_type";
    private const string ValueKey = "value";
    private const string FromAttribute = "from_attribute";
    private const string FromContext = "from_context";
    private const string DefaultKey = "default_value";

    private static readonly string[] Sources = [ValueKey, FromAttribute, FromContext];
    private static readonly string[] Details = [.. Sources, DefaultKey, PatternKey, TypeKey];

    private readonly TypedValueReader _values = new(settings);

    private enum Kind
    {
        Insert,
        Update,
        Upsert,
        Delete,
        Hash,
        Extract,
        Convert,
    }

    public Func<SignalSettings, Step> ReadAttributes(YamlEntry entry)
    {
        const string Actions = "actions";
        YamlMap processor = settings.Map(entry.Value, [Actions, .. MatcherReader.Keys]);
        IReadOnlyList<YamlNode> actions = ActionsOf(entry, processor, Actions);
        return signal =>
        {
            Node? selects = new MatcherReader(settings).ReadSelection(processor, signal.Signal, out Misfit? misfit);
            return new Step(Pass(signal.ItemLevel, selects is null ? [] : [selects], actions), misfit);
        };
    }

    public Func<SignalSettings, Step> ReadResource(YamlEntry entry)
    {
        const string Actions = "attributes";
        IReadOnlyList<YamlNode> actions = ActionsOf(entry, settings.Map(entry.Value, Actions), Actions);
        return _ => new Step(Pass(ItemLevel.Resource, [], actions));
    }

    private static string[] DetailsOf(Kind kind) => kind switch
    {
        Kind.Delete or Kind.Hash or Kind.Extract => [PatternKey],
        Kind.Convert => [TypeKey],
        _ => [.. Sources, DefaultKey],
    };

    private static Node Change(BoundPath path, Node body) =>
        path.Mark(AccessKind.Write, path.Mark(AccessKind.Read, body));

    private static Conditional Replace(BoundPath target, Node value) =>
        Conditional.If(Matcher.Has(target), target.WriteEvenNil(value));

    private static Call Run(string action, params Node[] operands) =>
        Call.To(typeof(AttributeActions), action, operands);

    private IReadOnlyList<YamlNode> ActionsOf(YamlEntry entry, YamlMap processor, string key)
    {
        if (processor[key]?.Value is null or YamlList { Items: [] })
        {
            settings.Reject(entry.Key, $"'{entry.Name}' needs at least one action under '{key}'");
        }

        return settings.List(processor[key]);
    }

    private Node Pass(ItemLevel level, Node[] conditions, IReadOnlyList<YamlNode> actions)
    {
        string map = $"{Contexts.NameOf(level)}.attributes";
        return Stage.Transform(new Group(level, conditions, [.. actions.Select(action => Read(action, map))]));
    }

    private Node Read(YamlNode node, string map)
    {
        YamlMap action = settings.Map(node, [KeyKey, ActionKey, .. Details]);
        if (settings.Choice(action[ActionKey], Enum.GetValues<Kind>()) is not { } kind)
        {
            bool isMissing = settings.Word(action[ActionKey]).Length == 0;
            return isMissing ? Reject(node, $"'{ActionKey}' is missing") : Constant.Nothing;
        }

        if (Details.Except(DetailsOf(kind)).FirstOrDefault(key => IsGiven(action, key)) is { } idle)
        {
            return Reject(action[idle]!.Key, $"'{settings.Word(action[ActionKey])}' takes no '{idle}'");
        }

        bool hasPattern = IsGiven(action, PatternKey);
        if (!IsGiven(action, KeyKey) && !(hasPattern && kind is Kind.Delete or Kind.Hash))
        {
            return Reject(node, $"'{KeyKey}' is missing");
        }

        // Without a key, the Collector acts on the attribute whose key is empty.
        BoundPath target = StandardFields.Bind(map, span: default, settings.Word(action[KeyKey]));
        Prepared? pattern = hasPattern ? settings.Pattern(settings.Text(action[PatternKey]!.Value)) : null;
        return kind switch
        {
            Kind.Insert => Conditional.If(new Not(Matcher.Has(target)), Store(action, target)),
            Kind.Update => Conditional.If(Matcher.Has(target), Store(action, target)),
            Kind.Upsert => Store(action, target),
            Kind.Delete => Delete(target, pattern),
            Kind.Hash => Hash(target, pattern),
            Kind.Extract when !hasPattern => Reject(node, $"'{PatternKey}' is missing"),
            Kind.Extract => pattern is null ? Constant.Nothing : Extract(action, target, pattern),
            _ => Convert(action, target),
        };
    }

    private static bool IsGiven(YamlMap action, string key) =>
        action[key] is { } entry && (key is ValueKey or DefaultKey || entry.Value is not YamlScalar { Text: "" });

    private Node Store(YamlMap action, BoundPath target)
    {
        Node otherwise =
            action[DefaultKey] is { } fallback ? target.Write(_values.Read(fallback.Value)) : Constant.Nothing;
        switch (Array.FindAll(Sources, key => IsGiven(action, key)))
        {
            case [] when action[DefaultKey] is not null:
                return otherwise;
            case [ValueKey]:
                return target.Write(_values.Read(action[ValueKey]!.Value));
            case [FromAttribute]:
                BoundPath source = target with { Keys = [Constant.Of(settings.Word(action[FromAttribute]))] };
                return Conditional.If(Matcher.Has(source), target.WriteEvenNil(source.Read()), otherwise);
            case [FromContext]:
                string name = settings.Word(action[FromContext]);
                ClientFields.Warn(settings.Diagnostics, action[FromContext]!.Value.Span, name);
                return name == "client.address" ? target.Write(Constant.Of("")) : otherwise;
            default:
                return Reject(action, $"the action needs exactly one of {Prose.List(Sources, "and")}");
        }
    }

    private static Node Delete(BoundPath target, Prepared? pattern)
    {
        Node map = target.Field.Read();
        Node byKey = Change(target, Call.To(typeof(MapEditors), nameof(MapEditors.DeleteKey), map, target.Keys[0]));
        return pattern is null
            ? byKey
            : Block.Statements(byKey, Change(
                target with { Keys = [] },
                Call.To(typeof(MapEditors), nameof(MapEditors.DeleteMatchingKeys), map, pattern)));
    }

    private static Node Hash(BoundPath target, Prepared? pattern)
    {
        Node byKey = Replace(target, Run(nameof(AttributeActions.Hash), target.Read()));
        return pattern is null
            ? byKey
            : Block.Statements(byKey, Change(
                target with { Keys = [] }, Run(nameof(AttributeActions.HashMatching), target.Field.Read(), pattern)));
    }

    private Node Extract(YamlMap action, BoundPath source, Prepared pattern)
    {
        string?[] names = [.. pattern.Recipe.Pattern!.GroupNames.Skip(1)];
        if (names.Length == 0 || Array.Exists(names, string.IsNullOrEmpty))
        {
            return Reject(action[PatternKey]!.Value, "the pattern needs groups, each with a name: (?P<name>...)");
        }

        return names.Aggregate<string?, Node>(
            Run(nameof(AttributeActions.Extract), source.Field.Read(), source.Read(), pattern),
            (body, name) => (source with { Keys = [Constant.Of(name!)] }).Mark(AccessKind.Write, body));
    }

    private Node Convert(YamlMap action, BoundPath target) => settings.Word(action[TypeKey]) switch
    {
        "int" => Replace(target, Run(nameof(AttributeActions.ToInt), target.Read())),
        "double" => Replace(target, Run(nameof(AttributeActions.ToDouble), target.Read())),
        "string" => Replace(target, Matcher.TextOf(target.Read())),
        _ => Reject(action[TypeKey]?.Value ?? action, $"'{TypeKey}' must be int, double or string"),
    };

    private Constant Reject(YamlNode place, string message)
    {
        settings.Reject(place, message);
        return Constant.Nothing;
    }
}
