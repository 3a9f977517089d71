using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

internal sealed class NullableContract(JsonTypeInfo info, Contract present) : Contract(info)
{
    public override Contract Present => present;

    public override Node Open(Node value, Func<Node, Node> ifPresent, Func<Node> ifNull) => Hold(value, held =>
        new Conditional(
            ObjectCalls.To(nameof(ObjectMembers.HasValue), [present.Type], held),
            Hold(ObjectCalls.To(nameof(ObjectMembers.ValueOf), [present.Type], held), ifPresent),
            ifNull()));

    public override Node Copy(Node value) => CopyOrNull(value);

    public override Node Wrap(Node item) => ObjectCalls.To(nameof(ObjectMembers.ToNullable), [present.Type], item);
}
