using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

/// <summary>What only a run can describe: an <see cref="object"/>, a JSON document, or a <see cref="Value"/>.</summary>
internal sealed class DynamicContract(JsonTypeInfo info, ContractCatalog catalog) : Contract(info)
{
    private bool IsElement => Type == typeof(JsonElement);

    public override Contract? Find(PathStep step) => step.Key is null ? null
        : IsElement ? this
        : catalog.Anything;

    public override Node Take(Node owner, PathStep step, StepOutcomes outcomes)
    {
        Node record = IsElement ? owner : ObjectCalls.Upcast(owner, typeof(object));
        return new Conditional(
            Ask(nameof(DynamicRecords.IsRecord), record),
            Unpack(Ask(nameof(DynamicRecords.Child), record, Constant.Of(step.Key!)), outcomes),
            outcomes.NoRecord());
    }

    public override Node Read(Node value, Func<Node, Node> use) => IsElement
        ? use(new Conditional(
            Ask(nameof(DynamicRecords.IsScalar), value),
            Ask(nameof(DynamicRecords.ReadScalar), value),
            base.Read(value, copy => copy)))
        : base.Read(value, use);

    public override Node Copy(Node value) => OnWalk(
        nameof(ObjectWalk.Read),
        Walk,
        ObjectCalls.Upcast(value, typeof(object)),
        Constant.Of(catalog.KnowsTimes),
        catalog.Options == ContractCatalog.WebDefaults
            ? Constant.Default(typeof(JsonSerializerOptions))
            : Captured.Of(catalog.Options, typeof(JsonSerializerOptions)));

    public override Node Write(Node value) => Type == typeof(object)
        ? ObjectCalls.To(nameof(ObjectMembers.ToObject), [Type], value)
        : base.Write(value);

    private static Call Ask(string method, params Node[] operands) => Call.To(typeof(DynamicRecords), method, operands);
}
