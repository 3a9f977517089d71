using Rulec.Analysis;
using Rulec.Model;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Sets;

namespace Rulec.Sets;

/// <summary>
/// Makes a field, or a test that calls a function or matches a pattern, run once for an item however many rules have
/// it. A plain comparison is left alone: it costs no more than looking up its answer.
/// </summary>
internal sealed class Sharing
{
    // Larger tests are seldom the same, and this bounds the work of finding the pieces.
    private const int MaxSize = 64;

    private readonly Dictionary<Signature, int> _slots;

    /// <summary>Finds what some trees from <see cref="Mark"/> have more than once.</summary>
    public Sharing(IEnumerable<Node> trees) => _slots = trees
        .SelectMany(tree => tree.Walk().OfType<Candidate>())
        .CountBy(candidate => candidate.Signature)
        .Where(uses => uses.Value > 1)
        .Index()
        .ToDictionary(slot => slot.Item.Key, slot => slot.Index);

    public int SlotCount => _slots.Count;

    /// <summary>
    /// Whether a node, given the same operands, does the same again on the same item and changes nothing.
    /// </summary>
    public static bool IsRepeatable(Node node) => node switch
    {
        Call { Operation: { IsBuiltIn: false } function } => function.IsPure,

        // What both takes the context and can fail draws on the budget of its own rule.
        Call { Operation: var operation } => operation.ReturnType != typeof(void)
            && !operation.ArgumentTypes.Contains(typeof(RuleHost))
            && !(operation.CanFail && operation.ArgumentTypes.Contains(typeof(Context))),
        _ => node is not (Leave or While),
    };

    /// <summary>Marks the pieces of a tree that would be worth sharing.</summary>
    public static Node Mark(Node tree)
    {
        Node plain = ReadWhereUsed(tree);
        var uses = new Lazy<Uses>(() => new Uses(plain));
        bool hasCostlyTest = IsCostly(plain);
        return plain.Rewrite(node =>
        {
            bool isWorthIt = node.Type == typeof(bool)
                ? hasCostlyTest && IsSmall(node) && IsCostly(node)
                : node is Access && node.Type == typeof(Value);
            return isWorthIt && StandsAlone(node, uses) ? new Candidate(node, Signature.Of(node)) : node;
        });
    }

    /// <summary>Takes the marks out of a tree, and has it share what others have too.</summary>
    public Node Apply(Node tree) => tree.Rewrite(node => node switch
    {
        Candidate candidate when _slots.TryGetValue(candidate.Signature, out int slot) =>
            Remember(candidate.Body, slot),
        Candidate candidate => candidate.Body,
        _ => node,
    });

    /// <summary>A rule may read a field into a variable before all else. In a set, its slot does that job.</summary>
    private static Node ReadWhereUsed(Node tree)
    {
        if (tree is not Recover { Body: Block { Steps: [Store first, Node rest] } } root
            || !first.Operand.Walk().All(IsPlainRead))
        {
            return tree;
        }

        Node body = rest.Rewrite(node => node is Access { Body: Load load } && load.Variable == first.Variable
            ? node.WithChildren([first.Operand])
            : node);
        bool isStillUsed =
            body.Walk().Any(node => ((node as Load)?.Variable ?? (node as Store)?.Variable) == first.Variable);
        return isStillUsed ? tree : root.WithChildren([body, root.Fallback]);

        static bool IsPlainRead(Node node) =>
            node is not (Store or Call { Operation.CanFail: true }) && IsRepeatable(node);
    }

    private static bool IsSmall(Node node) => !node.Walk().Skip(MaxSize).Any();

    private static bool IsCostly(Node node) =>
        node is Match or Call { Operation.IsFunction: true } || (node is not Candidate && node.Children.Any(IsCostly));

    private static bool StandsAlone(Node piece, Lazy<Uses> uses)
    {
        bool hasLocals = false;
        foreach (Node node in piece.Walk())
        {
            if (!IsRepeatable(node))
            {
                return false;
            }

            hasLocals |= node is Load or Store or Match or Capture;
        }

        return !hasLocals || (!uses.Value.SharedBy(piece).Any() && Uses.Unset(piece).Count == 0);
    }

    // Knows(slot) ? Recall(slot) : Keep(slot, ErrorCount(), body)
    private static Block Remember(Node body, int number)
    {
        var slot = new Variable("slot", typeof(int));
        Node value = new Conditional(
            Scan(nameof(SetScan.Knows), slot.Load()),
            Scan(nameof(SetScan.Recall), slot.Load()),
            Scan(nameof(SetScan.Keep), slot.Load(), Scan(nameof(SetScan.ErrorCount)), body));
        Node result =
            body.Type == typeof(bool) ? Call.To(typeof(Conversions), nameof(Conversions.IsTrue), value) : value;
        return new Block([slot.Store(Constant.Of(number)), result]);
    }

    private static Call Scan(string method, params Node[] operands) =>
        Call.To(typeof(SetScan), method, operands);

    /// <summary>A piece that is shared if it turns out to occur again.</summary>
    internal sealed record Candidate(Node Body, Signature Signature) : Node
    {
        public override Type Type => Body.Type;

        public override Node[] Children => [Body];

        public override Node WithChildren(Node[] children) => this with { Body = children[0] };
    }
}
