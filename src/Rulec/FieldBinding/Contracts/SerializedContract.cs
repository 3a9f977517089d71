using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

/// <summary>
/// What only the serializer can describe, such as a type with its own converter. It is written, then read.
/// </summary>
internal sealed class SerializedContract(JsonTypeInfo info) : Contract(info)
{
    public override IReadOnlyList<string>? FieldNames =>
        Info is { Kind: JsonTypeInfoKind.Object, PolymorphismOptions: null, Options.ReferenceHandler: null }
        && !Info.Properties.Any(property => property.IsExtensionData)
            ? [.. ObjectContract.WrittenProperties(Info).Select(property => property.Name)]
            : null;

    // A converter may write something for null.
    public override Node Open(Node value, Func<Node, Node> ifPresent, Func<Node> ifNull) => Hold(value, ifPresent);

    public override Node Copy(Node value) => OnWalk(
        nameof(ObjectWalk.Serialize),
        Walk,
        ObjectCalls.Upcast(value, typeof(object)),
        Captured.Of(Info, typeof(JsonTypeInfo)));
}
