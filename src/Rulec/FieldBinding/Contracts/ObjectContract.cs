using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

/// <summary>A class, record or struct, whose fields are the properties that its JSON has.</summary>
internal sealed class ObjectContract : ContainerContract
{
    private readonly OrderedDictionary<string, Property> _properties = [];

    public ObjectContract(JsonTypeInfo info, ContractCatalog catalog)
        : base(info)
    {
        foreach (JsonPropertyInfo property in WrittenProperties(info))
        {
            _properties[property.Name] = new Property(property, new Lazy<Contract>(() => catalog.Of(property, info)));
        }
    }

    public override ValueKind? Kind => ValueKind.Map;

    public override IReadOnlyList<string> FieldNames => _properties.Keys;

    public static IEnumerable<JsonPropertyInfo> WrittenProperties(JsonTypeInfo info) => info.Properties
        .Where(property => property.Get is not null && ConditionOf(property) != JsonIgnoreCondition.WhenWriting)
        .OrderBy(property => property.Order);

    public override Contract? Find(PathStep step) =>
        step.Key is null ? null : _properties.GetValueOrDefault(step.Key)?.Contract.Value;

    public override Node Take(Node owner, PathStep step, StepOutcomes outcomes)
    {
        Property property = _properties[step.Key!];
        var value = new Member(property.Member, owner);
        string? isLeftOut = ConditionOf(property.Info) switch
        {
            JsonIgnoreCondition.WhenWritingNull => nameof(ObjectMembers.IsNull),
            JsonIgnoreCondition.WhenWritingDefault => nameof(ObjectMembers.IsDefault),
            _ => null,
        };
        return isLeftOut is null
            ? outcomes.Found(value)
            : Hold(value, held =>
                new Conditional(ObjectCalls.To(isLeftOut, [held.Type], held), outcomes.Absent(), outcomes.Found(held)));
    }

    // An init-only property, as those of a record are, is not to change once the object is made.
    public override bool CanPut(string key) => _properties[key] switch
    {
        { Info.Set: null } => false,
        { Member: PropertyInfo property } =>
            property.SetMethod?.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit)) == false,
        { Member: var field } => !((FieldInfo)field).IsInitOnly,
    };

    public override Node Put(Node owner, string key, Node part) => new Member(_properties[key].Member, owner, part);

    protected override Node WriteCopy() => Hold(
        ObjectCalls.To(typeof(ObjectWalk), nameof(ObjectWalk.Current), [Type], Walk),
        owner => Hold(
            OnWalk(nameof(ObjectWalk.NewMap)),
            map => new Block([.. FieldNames.Select(name => CopyProperty(owner, name, map)), map])));

    private static JsonIgnoreCondition ConditionOf(JsonPropertyInfo property) =>
        (property.AttributeProvider as MemberInfo)?.GetCustomAttribute<JsonIgnoreAttribute>(inherit: false)?.Condition
        ?? property.Options.DefaultIgnoreCondition;

    private Node CopyProperty(Node owner, string name, Node map) => Take(
        owner,
        new PathStep(name, Index: null, Span: default),
        new StepOutcomes(
            Found: part => OnWalk(
                nameof(ObjectWalk.Add), map, Constant.Of(name), _properties[name].Contract.Value.CopyOrNull(part)),
            Absent: () => Constant.Nothing,
            NoRecord: () => Constant.Nothing));

    private sealed record Property(JsonPropertyInfo Info, Lazy<Contract> Contract)
    {
        public MemberInfo Member => (MemberInfo)Info.AttributeProvider!;
    }
}
