using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Streams;

namespace Rulec.Model;

/// <summary>A whole rule: a predicate and an evaluator if it is an expression, and otherwise a mutator.</summary>
internal sealed record RuleProgram
{
    private RuleProgram()
    {
    }

    public Node? Predicate { get; private init; }

    public Node? Evaluator { get; private init; }

    public Node? Mutator { get; private init; }

    /// <summary>How a typed rule gets the caller's object from its context. Other rules have none.</summary>
    public Call? Item { get; init; }

    /// <summary>
    /// The predicate of a typed rule in terms of an <see cref="ItemArgument"/>, if it needs no context.
    /// </summary>
    public Node? DirectPredicate { get; init; }

    /// <summary>The names that the rule declares, with what was inferred of each, for explanations.</summary>
    public IReadOnlyList<(string Name, string Type)> Declarations { get; init; } = [];

    /// <summary>The items of telemetry that the rule is to run on, if it is for one level of them.</summary>
    public ItemLevel? Level { get; init; }

    /// <summary>False if the rule makes its own items, and so runs once with no input.</summary>
    public bool NeedsInput { get; init; } = true;

    /// <summary>Where the mutator holds events until the input ends. See <see cref="StageList"/>.</summary>
    public IReadOnlyList<SourceSpan> Stages { get; init; } = [];

    /// <summary>How the rule wants its input read, if it says.</summary>
    public DataFormat? Reader { get; init; }

    /// <summary>How the rule wants its output written, if it says.</summary>
    public DataFormat? Writer { get; init; }

    /// <summary>A statement that tidies up after the mutator has run out of its budget.</summary>
    public Node? WhenStopped { get; init; }

    public IEnumerable<Node> Bodies => new[] { Predicate, Evaluator, Mutator }.OfType<Node>();

    /// <summary>
    /// An expression. Unless another is given, its predicate is that the value is true. A failure that nothing
    /// recovers from is recorded as an error, and gives false or null.
    /// </summary>
    public static RuleProgram Expression(Node value, Node? predicate = null) => new()
    {
        Predicate = new Recover(predicate ?? IsTrue(value.Unboxed), Constant.False),
        Evaluator = new Recover(value.AsValue(), Constant.Null),
    };

    /// <summary>Statements. A failure that nothing recovers from is recorded as an error, and ends the run.</summary>
    public static RuleProgram Statements(params IReadOnlyList<Node> statements) =>
        new() { Mutator = new Recover(Block.Statements(statements), Constant.Nothing) };

    /// <summary>The predicate alone, as a set runs it: on a context.</summary>
    public RuleProgram ForSet() => this with { Evaluator = null, Item = null };

    public RuleProgram Map(Func<Node, Node> pass) => this with
    {
        Predicate = Predicate is null ? null : pass(Predicate),
        Evaluator = Evaluator is null ? null : pass(Evaluator),
        Mutator = Mutator is null ? null : pass(Mutator),
    };

    private static Node IsTrue(Node value) =>
        value.Type == typeof(bool) ? value : Call.To(typeof(Conversions), nameof(Conversions.IsTrue), value);
}
