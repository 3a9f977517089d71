using System.Text;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Sets;

namespace Rulec.Model;

/// <summary>What a dialect knows must hold for one of its tests to be true.</summary>
internal abstract record Hint;

/// <summary>A subject must have one of some keys.</summary>
/// <param name="Subject">Gives a tree that reads the subject without the rest of the rule.</param>
/// <param name="Keys">The keys.</param>
internal sealed record KeyHint(Func<Node> Subject, IReadOnlyList<Key> Keys) : Hint;

/// <summary>The test is a call, and all of its operands, or one of them, must be true.</summary>
internal sealed record OperandHint(LogicalOperator Operator) : Hint;

/// <summary>A test with a hint, by which a set can index its rule. The optimiser leaves only the test.</summary>
internal sealed record Hinted(Node Test, Hint Hint) : Node
{
    public override Type Type => typeof(bool);

    public override Node[] Children => [Test];

    /// <summary>Notes that a subject must equal one of some values, if they are all strings or integers.</summary>
    public static Node OneOf(Node test, Func<Node>? subject, params IEnumerable<object?> literals)
    {
        List<Key> keys = [];
        foreach (object? literal in literals)
        {
            switch (literal)
            {
                case string text: keys.Add(new Key(KeyKind.Text, text)); break;
                case long number: keys.Add(new Key(KeyKind.Number, Number: number)); break;
                default: return test;
            }
        }

        return With(test, subject, keys);
    }

    /// <summary>Notes that a subject must start with a literal, if there is one.</summary>
    public static Node StartsWith(Node test, Func<Node>? subject, object? literal) =>
        With(test, subject, literal is string prefix ? [new Key(KeyKind.Prefix, prefix)] : []);

    /// <summary>Notes the text that a subject must start with, if the pattern is constant and anchored.</summary>
    public static Node Matches(Node test, Func<Node>? subject, Node? pattern, bool convertsSubject = false)
    {
        if (pattern is not Prepared { Recipe.Pattern: { } syntax } || PrefixOf(syntax.Root) is not { } prefix)
        {
            return test;
        }

        var key = new Key(KeyKind.Prefix, prefix);
        return With(test, subject, convertsSubject ? [key, new Key(KeyKind.NotText)] : [key]);
    }

    /// <summary>This test, with a rewrite to apply to the subject of its hint.</summary>
    public Hinted WithSubject(Func<Node, Node> rewrite) =>
        Hint is KeyHint hint ? this with { Hint = hint with { Subject = () => rewrite(hint.Subject()) } } : this;

    public override Node WithChildren(Node[] children) => this with { Test = children[0] };

    public override Node At(SourceSpan span) => this with { Test = Test.At(span) };

    private static Node With(Node test, Func<Node>? subject, List<Key> keys) =>
        subject is null || keys.Count == 0 ? test : new Hinted(test, new KeyHint(subject, keys));

    private static string? PrefixOf(PatternNode root)
    {
        PatternNode[] steps = [.. Flatten(root)];
        if (steps is not [AnchorNode { Anchor: Anchor.TextStart }, ..])
        {
            return null;
        }

        var prefix = new StringBuilder();
        foreach (PatternNode step in steps.SkipWhile(step => step is AnchorNode))
        {
            // A pattern may take half of a surrogate pair for the replacement character.
            if (step is not CharacterNode character
                || !character.Set.TryGetSingle(out int codePoint)
                || codePoint >= CodePoints.FirstSurrogate)
            {
                break;
            }

            prefix.Append((char)codePoint);
        }

        return prefix.Length == 0 ? null : prefix.ToString();
    }

    private static IEnumerable<PatternNode> Flatten(PatternNode node) =>
        node is SequenceNode or CaptureNode ? node.Children.SelectMany(Flatten) : [node];
}
