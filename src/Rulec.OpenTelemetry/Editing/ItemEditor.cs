using OpenTelemetry.Resources;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;
using Rulec.Services.Pipeline;
using Rulec.Telemetry;

namespace Rulec.Services.Editing;

/// <summary>One version of an OTTL rule, with what it needs loaded from an item and stored back.</summary>
internal abstract class ItemEditor<TItem>
{
    private readonly Field<TItem>[] _loaded;
    private readonly Field<TItem>[] _stored;
    private readonly Func<Resource>? _getResource;
    private readonly bool _writesResource;
    private ResourceData? _resource;

    /// <param name="rule">The rule.</param>
    /// <param name="signal">That of the items.</param>
    /// <param name="getResource">Gives the provider's resource, once the provider is built.</param>
    /// <param name="fields">The fields that hold one value.</param>
    /// <param name="otherWritable">The paths that the derived class stores itself.</param>
    protected ItemEditor(
        CompiledRule rule, Signal signal, Func<Resource> getResource, Field<TItem>[] fields, string[] otherWritable)
    {
        if (rule.OttlContext is { } level && !ItemWalk.IsPartOf(level, signal))
        {
            throw Refusal.Of(
                rule,
                $"rules in the {level} context cannot run on {EnumNames.Of(signal)}",
                "add rules for spans to the tracer provider, and rules for log records to the logger provider");
        }

        Footprint = new RuleFootprint(rule, signal);
        Footprint.RequireWritesWithin(
            [.. otherWritable, .. fields.Where(field => field.Store is not null).Select(field => field.Root)]);
        _loaded = Array.FindAll(fields, field => Footprint.Uses(field.Root));
        _stored = Array.FindAll(fields, field => field.Store is not null && Footprint.Writes(field.Root));
        _getResource = Footprint.Uses("resource") ? getResource : null;
        _writesResource = Footprint.Writes("resource");
        Run = rule.IsExpression ? DropWhere(rule.Predicate) : rule.Mutator;
    }

    public RuleFootprint Footprint { get; }

    protected Action<Context> Run { get; init; }

    /// <summary>Runs the rule, and says whether it changed the item. The context says whether it drops it.</summary>
    public abstract bool Edit(TItem item, Workspace space);

    protected void LoadFields(TItem item, Workspace space)
    {
        if (_getResource is not null)
        {
            _resource ??= ToData(_getResource());
            space.Context.Resource = _writesResource ? Copy(_resource, space.Resource) : _resource;
        }

        foreach (Field<TItem> field in _loaded)
        {
            field.Load(item, space);
        }
    }

    protected bool StoreFields(TItem item, Workspace space)
    {
        bool isChanged = false;
        foreach (Field<TItem> field in _stored)
        {
            isChanged |= field.Store!(item, space);
        }

        return isChanged;
    }

    private static Action<Context> DropWhere(Func<Context, bool> condition) =>
        context => context.IsDropped = condition(context);

    // Every thread and every item starts from the provider's resource.
    private static ResourceData Copy(ResourceData shared, ResourceData own)
    {
        own.SchemaUrl = shared.SchemaUrl;
        own.Attributes.Clear();
        foreach ((string key, Value value) in shared.Attributes)
        {
            own.Attributes.Append(key, value.DeepCopy());
        }

        return own;
    }

    private static ResourceData ToData(Resource resource)
    {
        var data = new ResourceData { SchemaUrl = resource.SchemaUrl ?? "" };
        foreach ((string key, object value) in resource.Attributes)
        {
            data.Attributes[key] = TagValues.ToValue(value);
        }

        return data;
    }
}
