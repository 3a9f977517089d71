using System.Runtime.InteropServices;
using Rulec.Model;

namespace Rulec.Sets;

/// <summary>Is equal for trees that do the same, whatever their positions and the names of their variables.</summary>
internal sealed class Signature : IEquatable<Signature>
{
    private const int None = -1;

    private readonly List<Token> _tokens = [];
    private readonly int _hash;

    private Signature(Node tree, bool skipsConstants)
    {
        Dictionary<object, int> numbers = [];
        var pending = new Queue<Node>([tree]);
        while (pending.TryDequeue(out Node? node))
        {
            Node[] children = node.Children;
            Token token = Describe(node, children.Length);
            _tokens.Add(token);
            _hash = HashCode.Combine(_hash, token.Label?.GetHashCode() ?? 0, token.ChildCount);
            for (int index = 0; index < children.Length; index++)
            {
                pending.Enqueue(children[index]);
            }
        }

        Token Describe(Node node, int childCount)
        {
            if (skipsConstants && Lookup.Accepts(node))
            {
                return new Token(typeof(Lookup), node.Type, childCount, Label: null, Detail: None);
            }

            if (node is Prepared prepared && !numbers.ContainsKey(prepared.Recipe))
            {
                pending.Enqueue(prepared.Recipe.Body);
            }

            (object? label, object? identity) = DetailsOf(node);
            int detail = node is Call call ? (int)call.OnFailure : NumberOf(identity);
            return new Token(node.GetType(), node.Type, childCount, label, detail);
        }

        // What is known by its identity is numbered in the order of appearance.
        int NumberOf(object? identity)
        {
            if (identity is null)
            {
                return None;
            }

            numbers.TryAdd(identity, numbers.Count);
            return numbers[identity];
        }
    }

    public static Signature Of(Node tree) => new(tree, skipsConstants: false);

    /// <summary>Is also equal for trees that differ in constants that a <see cref="Lookup"/> could give.</summary>
    public static Signature OfShape(Node tree) => new(tree, skipsConstants: true);

    public bool Equals(Signature? other) =>
        _hash == other?._hash
        && CollectionsMarshal.AsSpan(_tokens).SequenceEqual(CollectionsMarshal.AsSpan(other._tokens));

    public override bool Equals(object? obj) => Equals(obj as Signature);

    public override int GetHashCode() => _hash;

    private static (object? Label, object? Identity) DetailsOf(Node node) => node switch
    {
        // As doubles, 0.0 and -0.0 are equal.
        Constant { Literal: double number } => (BitConverter.DoubleToInt64Bits(number), null),
        Constant constant => (constant.Literal, null),
        Prepared prepared => (null, prepared.Recipe),
        Call call => (call.Operation.Method, null),
        Load load => (null, load.Variable),
        Store store => (null, store.Variable),
        Arithmetic arithmetic => (arithmetic.Operator, null),
        Compare compare => (compare.Operator, null),
        Logical logical => (logical.Operator, null),
        Recover recover => (recover.RecordAs, null),
        Leavable leavable => (null, leavable.Exit),
        Leave leave => (null, leave.Exit),
        Match { Pattern.Recipe.Pattern: { } pattern } match => ((pattern.Source, pattern.Flavor), match.Captures),
        Capture capture => ((capture.Group, capture.IsTest), capture.Captures),
        Member member => (member.Info, null),
        Captured captured => (captured.Instance, null),
        Invoke invoke => (invoke.Routine, null),
        Ambient or Box or NewArray or Not or Block or Conditional or While or Access or Sharing.Candidate => default,

        // A kind of node that is not known here equals nothing else.
        _ => (new object(), null),
    };

    private readonly record struct Token(Type Kind, Type Type, int ChildCount, object? Label, int Detail);
}
