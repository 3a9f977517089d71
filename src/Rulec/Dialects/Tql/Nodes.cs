using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Tql;

/// <summary>Pieces of tree that the whole dialect uses.</summary>
internal static class Nodes
{
    public static Node Event { get; } = Call.To(typeof(Fields), nameof(Fields.Event));

    /// <summary>A call whose failure is a warning. Nothing in TQL stops a rule.</summary>
    public static Call Invoke(Type owner, string name, params Node[] operands) =>
        Call.To(owner, name, operands) with { OnFailure = FailureAction.Warn };

    public static Node IsNull(Node value) => Invoke(typeof(Conversions), nameof(Conversions.IsNull), value);

    public static FieldPath EventPath(IEnumerable<string> names) => new(FieldPath.EventRoot, [.. names]);

    public static FieldPath MetadataPath(string name) => new("metadata", name);

    public static Node Names(IEnumerable<string> names) => NewArray.Of<string>(names.Select(Constant.Of));

    /// <summary>A <see cref="TqlPath"/>.</summary>
    public static Node Path(IEnumerable<string> names) =>
        Prepared.Once(Invoke(typeof(TqlPath), nameof(TqlPath.Create), Names(names)));

    public static Node Charge(Node value) =>
        IsFree(value) ? value : Invoke(typeof(TqlBudget), nameof(TqlBudget.Charge), value);

    public static Node Admit(Node value, int depth = 0) =>
        IsFree(value) ? value : Invoke(typeof(TqlBudget), nameof(TqlBudget.Admit), value, Constant.Of(depth));

    /// <summary>A value that is paid for, and shares no list or record with any other.</summary>
    public static Node Copy(Node value, int depth = 0) =>
        IsFree(value) ? value : Invoke(typeof(TqlWrites), nameof(TqlWrites.Copy), Admit(value, depth));

    public static Node StartBudget(long room) => Invoke(typeof(TqlBudget), nameof(TqlBudget.Start), Constant.Of(room));

    /// <summary>Gives a body its budget first, if it spends any.</summary>
    public static Node WithBudget(RuleLimits limits, Node body) =>
        body.Walk().Any(Spends) ? new Block([StartBudget(limits.ValueBytes), body]) : body;

    private static bool IsFree(Node value) => value.Unboxed is Constant or { Type.IsPrimitive: true };

    private static bool Spends(Node node) =>
        node is Call { Operation: { CanFail: true, IsBuiltIn: true } } call
            && call.Operation.ArgumentTypes.Contains(typeof(Context));
}
