using System.Reflection;

namespace Rulec.Model;

/// <summary>Gets or sets a property or a field of a caller's object, which is not null.</summary>
/// <param name="Info">The property or field.</param>
/// <param name="Owner">The object. A struct that is set must be a <see cref="Load"/>, whose variable changes.</param>
/// <param name="NewValue">What to set it to, or null to get it.</param>
internal sealed record Member(MemberInfo Info, Node Owner, Node? NewValue = null) : Node
{
    public Type MemberType => (Info as PropertyInfo)?.PropertyType ?? ((FieldInfo)Info).FieldType;

    public override Type Type => NewValue is null ? MemberType : typeof(void);

    /// <summary>The getter or setter to call, or null for a field.</summary>
    public MethodInfo? Accessor => Info is PropertyInfo property
        ? NewValue is null ? property.GetMethod : property.SetMethod
        : null;

    public override Node[] Children => NewValue is null ? [Owner] : [Owner, NewValue];

    public override Node WithChildren(Node[] children) =>
        this with { Owner = children[0], NewValue = children.ElementAtOrDefault(1) };
}

/// <summary>The caller's object, in a method that takes it in place of a context.</summary>
internal sealed record ItemArgument(Type Type) : Node
{
    public override Type Type { get; } = Type;
}

/// <summary>
/// An object of this process, such as the target of a delegate. It stands only in a recipe, and no pack can hold it.
/// </summary>
internal sealed record Captured(Type Type, object Instance) : Node
{
    public override Type Type { get; } = Type;

    public static Prepared Of(object instance, Type type) => Prepared.Once(new Captured(type, instance));
}

/// <summary>
/// A tree that gives a <see cref="Value"/>, may invoke itself, and shares no variable with its callers.
/// </summary>
internal sealed class Routine(Func<Node> write)
{
    public Node Body => field ??= write();
}

/// <summary>Runs a routine, whose body is hidden from the passes. Nothing jumps out of it.</summary>
internal sealed record Invoke(Routine Routine) : Node
{
    public override Type Type => typeof(Value);
}
