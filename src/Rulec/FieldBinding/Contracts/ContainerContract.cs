using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;

namespace Rulec.FieldBinding;

/// <summary>An object or a collection. It may hold its own type, so a routine copies it.</summary>
internal abstract class ContainerContract : Contract
{
    private readonly Routine _copy;

    protected ContainerContract(JsonTypeInfo info)
        : base(info) => _copy = new Routine(() => WriteCopy().AsValue());

    // walk.Enter(value) ? walk.Leave(Copy()) : null
    public sealed override Node Copy(Node value) => new Conditional(
        OnWalk(nameof(ObjectWalk.Enter), Walk, ObjectCalls.Upcast(value, typeof(object))),
        OnWalk(nameof(ObjectWalk.Leave), Walk, new Invoke(_copy)),
        Constant.Null);

    /// <summary>Runs a statement for each item of the collection that the walk has entered.</summary>
    protected static Node ForEach(Type itemType, Func<Node, Node> statement) => Hold(
        OnWalk(nameof(ObjectWalk.Items), Walk),
        items => new While(
            OnWalk(nameof(ObjectWalk.HasNext), items),
            Hold(ObjectCalls.To(typeof(ObjectWalk), nameof(ObjectWalk.Next), [itemType], items), statement)));

    /// <summary>The list or map that stands for the container that the walk has entered.</summary>
    protected abstract Node WriteCopy();
}
