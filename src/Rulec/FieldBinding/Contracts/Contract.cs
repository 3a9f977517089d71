using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;

namespace Rulec.FieldBinding;

/// <summary>What a tree does after each outcome of a step into an object. All three give the same type.</summary>
/// <param name="Found">Given the part, which may be null.</param>
/// <param name="Absent">The object has no such part.</param>
/// <param name="NoRecord">The object turns out to be something else than a record.</param>
internal sealed record StepOutcomes(Func<Node, Node> Found, Func<Node> Absent, Func<Node> NoRecord);

/// <summary>
/// How a .NET type appears in JSON, and so to a rule. Its methods build trees. Unless one says otherwise, the node that
/// it is given is not null and is cheap to evaluate again.
/// </summary>
internal abstract class Contract(JsonTypeInfo info)
{
    public Type Type => Info.Type;

    /// <summary>The contract of a value that is not null: that of <c>int</c> for <c>int?</c>.</summary>
    public virtual Contract Present => this;

    /// <summary>The kind of value that it gives, or null if only a run can tell.</summary>
    public virtual ValueKind? Kind => null;

    /// <summary>Whether it gives a value of a known type without copying a collection.</summary>
    public virtual bool IsScalar => false;

    /// <summary>All the fields that it can have, or null if only a run can tell.</summary>
    public virtual IReadOnlyList<string>? FieldNames => null;

    protected static Node Walk { get; } = Call.To(typeof(ObjectWalk), nameof(ObjectWalk.Of));

    protected JsonTypeInfo Info { get; } = info;

    /// <summary>Evaluates any node of this type once, and goes on with it unless it is null.</summary>
    public virtual Node Open(Node value, Func<Node, Node> ifPresent, Func<Node> ifNull) => Hold(value, held =>
        Type.IsValueType
            ? ifPresent(held)
            : new Conditional(new Not(ObjectCalls.IsNull(held)), ifPresent(held), ifNull()));

    /// <summary>Goes on with an object as a <see cref="Value"/>: once for each type that the value may have.</summary>
    public virtual Node Read(Node value, Func<Node, Node> use)
    {
        int depth = Info.Options.MaxDepth is > 0 and int own ? own : ObjectWalk.UsualDepth;
        Node walk = Call.To(typeof(ObjectWalk), nameof(ObjectWalk.Begin), Constant.Of(depth));
        return use(Call.To(typeof(ObjectWalk), nameof(ObjectWalk.Finish), walk, Copy(value)));
    }

    /// <summary>An object as a <see cref="Value"/>, inside an <see cref="ObjectWalk"/>.</summary>
    public abstract Node Copy(Node value);

    /// <summary>Copies any node of this type, which may be null.</summary>
    public Node CopyOrNull(Node value) => Open(value, Present.Copy, () => Constant.Null);

    /// <summary>The contract of the part that a step leads to, or null if the step cannot be taken in place.</summary>
    public virtual Contract? Find(PathStep step) => null;

    /// <summary>Takes a step that <see cref="Find"/> knows.</summary>
    public virtual Node Take(Node owner, PathStep step, StepOutcomes outcomes) => throw new UnreachableException();

    public virtual bool CanPut(string key) => false;

    /// <summary>Sets a part that <see cref="CanPut"/> allows.</summary>
    public virtual Node Put(Node owner, string key, Node part) => throw new UnreachableException();

    /// <summary>A new, empty object, or null if the type has no constructor for that.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = ObjectCalls.OnlyForTypedRules)]
    public Node? Create() => Type.IsValueType || (!Type.IsAbstract && Type.GetConstructor([]) is not null)
        ? ObjectCalls.To(nameof(ObjectMembers.Create), [Type])
        : null;

    /// <summary>A node of the type of <see cref="Present"/>, as this type.</summary>
    public virtual Node Wrap(Node item) => item;

    /// <summary>A <see cref="Value"/> as this type. It fails if the value does not fit.</summary>
    public virtual Node Write(Node value) => ObjectCalls.To(
        typeof(JsonBridge), nameof(JsonBridge.Deserialize), [Type], value, Captured.Of(Info, typeof(JsonTypeInfo)));

    /// <summary>Does as <see cref="Write"/> does, and gives null for null where the type can hold it.</summary>
    public Node WriteOrNull(Node value) => Type.IsValueType && Present == this
        ? Write(value)
        : new Conditional(
            Call.To(typeof(Conversions), nameof(Conversions.IsNull), value),
            Constant.Default(Type),
            Wrap(Present.Write(value)));

    protected static Node Hold(Node value, Func<Node, Node> use) =>
        value is Load ? use(value) : Variable.Let("part", value, use);

    /// <summary>Goes on by whether a <see cref="Found{T}"/> has an item.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = ObjectCalls.OnlyForTypedRules)]
    protected static Node Unpack(Node found, StepOutcomes outcomes) => Hold(found, held => new Conditional(
        new Member(held.Type.GetProperty(nameof(Found<>.IsPresent))!, held),
        outcomes.Found(new Member(held.Type.GetProperty(nameof(Found<>.Item))!, held)),
        outcomes.Absent()));

    protected static Call OnWalk(string method, params Node[] operands) =>
        Call.To(typeof(ObjectWalk), method, operands);
}
