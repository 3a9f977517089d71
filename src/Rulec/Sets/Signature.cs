using Rulec.Model;

namespace Rulec.Sets;

/// <summary>Is equal for trees that do the same, whatever their positions and the names of their variables.</summary>
internal sealed class Signature : IEquatable<Signature>
{
    private readonly List<Token> _tokens = [];
    private readonly int _hash;

    private Signature(Node tree, bool skipsConstants)
    {
        Dictionary<object, int> numbers = [];
        var pending = new Queue<Node>([tree]);
        var hash = default(HashCode);
        while (pending.TryDequeue(out Node? node))
        {
            Token token = Describe(node);
            _tokens.Add(token);
            hash.Add(token);
            foreach (Node child in node.Children)
            {
                pending.Enqueue(child);
            }
        }

        _hash = hash.ToHashCode();

        Token Describe(Node node)
        {
            if (skipsConstants && Lookup.Accepts(node))
            {
                return new Token(typeof(Lookup), node.Type, ChildCount: 0, Label: null, Identity: null);
            }

            if (node is Prepared prepared && !numbers.ContainsKey(prepared.Recipe))
            {
                pending.Enqueue(prepared.Recipe.Body);
            }

            (object? label, object? identity) = DetailsOf(node);
            return new Token(node.GetType(), node.Type, node.Children.Count, label, NumberOf(identity));
        }

        // What is known by its identity is numbered in the order of appearance.
        int? NumberOf(object? identity)
        {
            if (identity is null)
            {
                return null;
            }

            numbers.TryAdd(identity, numbers.Count);
            return numbers[identity];
        }
    }

    public static Signature Of(Node tree) => new(tree, skipsConstants: false);

    /// <summary>Is also equal for trees that differ in constants that a <see cref="Lookup"/> could give.</summary>
    public static Signature OfShape(Node tree) => new(tree, skipsConstants: true);

    public bool Equals(Signature? other) => _hash == other?._hash && _tokens.SequenceEqual(other._tokens);

    public override bool Equals(object? obj) => Equals(obj as Signature);

    public override int GetHashCode() => _hash;

    private static (object? Label, object? Identity) DetailsOf(Node node) => node switch
    {
        // As doubles, 0.0 and -0.0 are equal.
        Constant { Literal: double number } => (BitConverter.DoubleToInt64Bits(number), null),
        Constant constant => (constant.Literal, null),
        Prepared prepared => (null, prepared.Recipe),
        Call call => ((call.Operation.Method, call.OnFailure), null),
        Load load => (null, load.Variable),
        Store store => (null, store.Variable),
        Arithmetic arithmetic => (arithmetic.Operator, null),
        Compare compare => (compare.Operator, null),
        Logical logical => (logical.Operator, null),
        Recover recover => (recover.RecordAs, null),
        Leavable leavable => (null, leavable.Exit),
        Leave leave => (null, leave.Exit),
        Match { Pattern.Recipe.Pattern: { } pattern } match => ((pattern.Source, pattern.Flavor), match.Captures),
        Capture capture => (capture.Group, capture.Captures),
        Ambient or Box or NewArray or Not or Block or Conditional or While or Access or Sharing.Candidate => default,

        // A kind of node that is not known here equals nothing else.
        _ => (new object(), null),
    };

    private sealed record Token(Type Kind, Type Type, int ChildCount, object? Label, int? Identity);
}
