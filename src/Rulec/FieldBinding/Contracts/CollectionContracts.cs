using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

/// <summary>A sequence, which is a list.</summary>
/// <param name="info">Its contract.</param>
/// <param name="sequence">The <see cref="IEnumerable{T}"/> that it implements.</param>
/// <param name="catalog">Has the contract of its items.</param>
internal sealed class ListContract(JsonTypeInfo info, Type sequence, ContractCatalog catalog) : ContainerContract(info)
{
    public override ValueKind? Kind => ValueKind.List;

    public override IReadOnlyList<string> FieldNames => [];

    private Contract Item => catalog.Of(Info.ElementType!);

    public override Contract? Find(PathStep step) => step.Index is null ? null : Item;

    public override Node Take(Node owner, PathStep step, StepOutcomes outcomes) => Unpack(
        ObjectCalls.To(
            nameof(ObjectMembers.At), [Item.Type], ObjectCalls.Upcast(owner, sequence), Constant.Of(step.Index!)),
        outcomes);

    protected override Node WriteCopy() => Hold(
        OnWalk(nameof(ObjectWalk.NewList)),
        list => new Block([ForEach(Item.Type, item => CopyItem(item, list)), list]));

    private Call CopyItem(Node item, Node list) => OnWalk(nameof(ObjectWalk.Add), list, Item.CopyOrNull(item));
}

/// <summary>A dictionary, which is a record whose fields are known only when the rule runs.</summary>
/// <param name="info">Its contract.</param>
/// <param name="sequence">The <see cref="IEnumerable{T}"/> of entries that it implements.</param>
/// <param name="catalog">Has the contract of its values.</param>
internal sealed class DictionaryContract(JsonTypeInfo info, Type sequence, ContractCatalog catalog)
    : ContainerContract(info)
{
    public override ValueKind? Kind => ValueKind.Map;

    private Contract Item => catalog.Of(Info.ElementType!);

    private bool HasTextKeys => Info.KeyType == typeof(string);

    public override Contract? Find(PathStep step) => HasTextKeys && step.Key is not null ? Item : null;

    public override Node Take(Node owner, PathStep step, StepOutcomes outcomes) => Unpack(
        ObjectCalls.To(
            nameof(ObjectMembers.Entry), [Item.Type], ObjectCalls.Upcast(owner, sequence), Constant.Of(step.Key!)),
        outcomes);

    public override bool CanPut(string key) =>
        !Type.IsValueType
            && ContractCatalog.FindInterface(Type, typeof(IDictionary<,>), typeof(string), Item.Type) is not null;

    public override Node Put(Node owner, string key, Node part) =>
        ObjectCalls.To(nameof(ObjectMembers.SetEntry), [Item.Type], owner, Constant.Of(key), part);

    protected override Node WriteCopy() => Hold(
        OnWalk(nameof(ObjectWalk.NewMap)),
        map => new Block([ForEach(sequence.GenericTypeArguments[0], entry => CopyEntry(entry, map)), map]));

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = ObjectCalls.OnlyForTypedRules)]
    private Call CopyEntry(Node entry, Node map)
    {
        Node key = new Member(entry.Type.GetProperty(nameof(KeyValuePair<,>.Key))!, entry);
        Node value = new Member(entry.Type.GetProperty(nameof(KeyValuePair<,>.Value))!, entry);
        Node name = HasTextKeys
            ? key
            : Call.To(typeof(ObjectValues), nameof(ObjectValues.KeyText), ObjectCalls.Upcast(key, typeof(object)));
        return OnWalk(nameof(ObjectWalk.Add), map, name, Item.CopyOrNull(value));
    }
}
