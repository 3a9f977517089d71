using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Ottl;

/// <summary>A field and the keys that follow it.</summary>
/// <param name="Field">The field.</param>
/// <param name="Root">Its name in a rule's reads and writes. The cache is no part of an item, and has none.</param>
/// <param name="Keys">The keys.</param>
internal sealed record BoundPath(Field Field, string? Root, IReadOnlyList<Node> Keys)
{
    /// <summary>Where the path is written.</summary>
    public SourceSpan Span { get; init; }

    /// <summary>
    /// Whether a value can be stored here. Keys lead into a map or a list, which is changed in place.
    /// </summary>
    public bool IsWritable => !Field.IsReadOnly && (Field.Write is not null || Keys.Count > 0);

    public Node Read() => Mark(AccessKind.Read, ReadUnmarked());

    /// <summary>Reads the path for a caller that says itself how much of the value it uses.</summary>
    public Node ReadUnmarked() => (Keys, Field.Keying) switch
    {
        ([], _) => Field.Read(),
        (_, Keying.TraceState) => Call.To(typeof(TraceStates), nameof(TraceStates.Get), Field.Read(), TraceStateKey),
        _ when DirectKey is { } key => Call.To(typeof(Fields), nameof(Fields.Get), Field.Read(), key),
        _ => Call.To(typeof(KeyReads), nameof(KeyReads.Found), Keys.Aggregate(Field.Read(), Step)),
    };

    /// <summary>Stores a value, unless it is nil.</summary>
    public Node Write(Node value) => value.Unboxed switch
    {
        Constant { Literal: null } => Constant.Nothing,
        var known when known.Type != typeof(Value) => Mark(AccessKind.Write, Store(known)),
        _ => Mark(AccessKind.Write, Variable.Let("value", value, StoreUnlessNil)),
    };

    /// <summary>Stores a value. Nil empties a body, a map or a list, and fails in a field of another type.</summary>
    public Node WriteEvenNil(Node value) => value.Unboxed switch
    {
        var known when known.Type != typeof(Value) => Write(known),
        _ when Keys.Count > 0 && Field.Keying == Keying.Nested => Mark(AccessKind.Write, Store(value)),
        Constant { Literal: null } => Mark(AccessKind.Write, Clear()),
        _ => Mark(
            AccessKind.Write,
            Variable.Let("value", value, held => Conditional.If(TypeChecks.IsNil(held), Clear(), Store(held)))),
    };

    /// <summary>Notes that a node uses this path, as far as its keys are constant strings.</summary>
    public Node Mark(AccessKind kind, Node body)
    {
        IEnumerable<string> constant = Field.Keying == Keying.Nested
            ? Keys.Select(TextOf).TakeWhile(key => key is not null).OfType<string>()
            : [];
        return Root is null ? body : new Access(kind, new FieldPath(Root, [.. constant]) { Span = Span }, body);
    }

    private Node TraceStateKey => TypeChecks.Require(Keys[0], typeof(string));

    /// <summary>The key, where the path is one constant key into what is known to be a map.</summary>
    private Prepared? DirectKey =>
        Keys is [Node only] && TextOf(only) is { } name && Field.Read().Type == typeof(ValueMap)
            ? Prepared.Key(name)
            : null;

    private static string? TextOf(Node key) => (key.Unboxed as Constant)?.Literal as string;

    private static Node Step(Node container, Node key)
    {
        if (key.Unboxed is Constant)
        {
            return Call.To(
                typeof(KeyReads), nameof(KeyReads.Step), container, TextOf(key) is { } name ? Prepared.Key(name) : key);
        }

        // A key after a missing one is not evaluated, so it cannot fail.
        return Variable.Let("container", container, held => new Conditional(
            Call.To(typeof(KeyReads), nameof(KeyReads.IsMissing), held),
            held.AsValue(),
            Call.To(typeof(KeyReads), nameof(KeyReads.Step), held, key)));
    }

    private Node Clear() => Field.Clear?.Invoke()
        ?? Call.To(typeof(Failures), nameof(Failures.Fail), Constant.Of($"'{Root}' cannot be set to nil"));

    private Node StoreUnlessNil(Node value) =>
        Conditional.If(new Not(TypeChecks.IsNil(value)), Store(value));

    private Node Store(Node value) => (Keys, Field.Keying) switch
    {
        ([], _) => Field.Write!(value),
        (_, Keying.TraceState) => StoreInTraceState(TypeChecks.Require(value, typeof(string))),
        _ when DirectKey is { } key => value.Type.IsPrimitive || value.Type == typeof(string)
            ? Call.To(typeof(Fields), nameof(Fields.Set), Field.Read(), key, value)
            : Call.To(typeof(KeyWrites), nameof(KeyWrites.Store), Field.Read(), key, value),
        _ => StoreUnderKeys(value),
    };

    private Node StoreInTraceState(Node text)
    {
        Node state = Call.To(typeof(TraceStates), nameof(TraceStates.With), Prefix(0).Read(), TraceStateKey, text);
        return Field.Write!(state);
    }

    // What lies on the way decides what happens, so that counts as read.
    private Call StoreUnderKeys(Node value)
    {
        Node root = Prefix(Math.Min(1, Keys.Count - 1)).Mark(AccessKind.Read, Field.Read());
        return Call.To(typeof(KeyWrites), nameof(KeyWrites.Store), root, NewArray.Of<Value>(Keys), value);
    }

    private BoundPath Prefix(int keyCount) => this with { Keys = [.. Keys.Take(keyCount)] };
}
