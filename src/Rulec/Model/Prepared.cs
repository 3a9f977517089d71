using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Model;

/// <summary>
/// How to make an object once for each instance of a rule. It is code and not the object itself, so that it can be
/// saved in an assembly. The body may use constants, other recipes, the host and variables of its own. Its context is
/// an empty one.
/// </summary>
/// <param name="type">The type of the body.</param>
/// <param name="write">Gives the body, when it is first wanted.</param>
internal sealed class Recipe(Type type, Func<Node> write)
{
    public Recipe(Node body)
        : this(body.Type, () => body)
    {
    }

    public Type Type { get; } = type;

    public Node Body => field ??= write();

    /// <summary>
    /// Whether the rule changes the object, as it does a metric. Such a rule runs one item at a time.
    /// </summary>
    public bool IsState { get; init; }

    /// <summary>
    /// Set where the object is a <see cref="Runtime.Patterns.Pattern"/>, which a back end may specialise.
    /// </summary>
    public ParsedPattern? Pattern { get; init; }
}

/// <summary>The object that a recipe made.</summary>
internal sealed record Prepared(Recipe Recipe) : Node
{
    public override Type Type => Recipe.Type;

    public static Prepared Once(Node body) => new(new Recipe(body));

    public static Prepared State(Node body) => new(new Recipe(body) { IsState = true });

    /// <summary>A <see cref="FieldKey"/> of its own, for one place that reads or writes the field.</summary>
    public static Prepared Key(string name) =>
        Once(Call.To(typeof(Fields), nameof(Fields.CreateKey), Constant.Of(name)));

    public static Prepared Pattern(ParsedPattern pattern)
    {
        Node create = Call.To(
            typeof(Pattern),
            nameof(Runtime.Patterns.Pattern.Create),
            Constant.Of(pattern.Source),
            Constant.Of(pattern.Flavor));
        return new Prepared(new Recipe(create) { Pattern = pattern });
    }
}
