using Rulec.Runtime.Errors;

namespace Rulec.Model;

/// <summary>A step from a record by a key, or from a list by an index. A step with both suits either.</summary>
internal sealed record PathStep(string? Key, long? Index, SourceSpan Span);

/// <summary>
/// The value of a field of the event, wherever the event lives. Binding replaces it before any other pass.
/// </summary>
/// <param name="Path">The keys that the rule is said to read.</param>
/// <param name="Steps">The way to the field. None stands for the whole event.</param>
/// <param name="TakeStep">Takes the step of a given number from a map or a value, in the dialect's own way.</param>
internal sealed record FieldRead(FieldPath Path, PathStep[] Steps, Func<Node, int, Node> TakeStep) : Node
{
    public override Type Type => Steps.Length == 0 ? typeof(ValueMap) : typeof(Value);

    /// <summary>Whether a field that is absent gives null with no warning.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Whether the dialect has times, durations and addresses, which are otherwise text.</summary>
    public bool KnowsTimes { get; init; }

    /// <summary>What the rule compares the field with, for a binding that can tell if that never holds.</summary>
    public Node? ComparedWith { get; init; }

    /// <summary>
    /// The paths that the rule follows from each item of the field, for a binding that can check them.
    /// </summary>
    public IReadOnlyList<PathStep[]> ItemPaths { get; init; } = [];

    /// <summary>Notes what a node is compared with, if it is a field.</summary>
    public static Node Compared(Node node, Node other) =>
        node is FieldRead read ? read with { ComparedWith = other } : node;

    /// <summary>Takes the remaining steps from what some of them have reached.</summary>
    public Node Follow(Node reached, int taken)
    {
        var chain = new Chain(reached);
        foreach (int step in Enumerable.Range(taken, Steps.Length - taken))
        {
            chain.Extend(parent => TakeStep(parent, step));
        }

        return chain.Finish();
    }

    public bool LeadsTo(FieldRead other) =>
        Steps.Select(step => (step.Key, step.Index)).SequenceEqual(other.Steps.Select(step => (step.Key, step.Index)));
}

/// <summary>Sets a field of the event, wherever the event lives. Binding replaces it before any other pass.</summary>
/// <param name="Path">The keys that the rule is said to write.</param>
/// <param name="Steps">The way to the field, by keys.</param>
/// <param name="Operand">The new value.</param>
/// <param name="SetInMap">Given the event as a map and the value, sets the field in the dialect's own way.</param>
internal sealed record FieldWrite(FieldPath Path, PathStep[] Steps, Node Operand, Func<Node, Node, Node> SetInMap)
    : Node
{
    public override Type Type => typeof(void);

    public override Node[] Children => [Operand];

    public override Node WithChildren(Node[] children) => this with { Operand = children[0] };
}
