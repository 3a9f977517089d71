using Rulec.Diagnostics;
using Rulec.Model;

namespace Rulec.Dialects.Tql;

// The arguments of a package's operator, and a package's constants.
internal sealed partial class ExpressionTranslator
{
    /// <summary>How many of the outer lambdas belong to an operator whose argument is being translated.</summary>
    private int _hiddenLambdas;

    public PackageCatalog Packages { get; } = new(compilation);

    public Expansion Expansion { get; } = new(compilation);

    public UnknownArguments Unknowns { get; } = new(compilation.Diagnostics);

    private PackageConstants PackageConstants => field ??= new PackageConstants(compilation, this);

    public Node? FindLet(string name) => Lets.FindLast(scope => scope.ContainsKey(name))?[name];

    /// <summary>Checks an argument, and gives its value if that is known when the rule is compiled.</summary>
    public Value? CheckArgument(Expression argument)
    {
        if (argument is Lambda or PassedArgument { Value: Lambda })
        {
            return null;
        }

        // A 'move' in it belongs to the assignment that uses the argument.
        List<string[]>? moved = Moved;
        Moved = [];
        Node node = Translate(argument);
        Moved = moved;
        return constants.TryGetValue(node, out Value value) ? value : default(Value?);
    }

    /// <summary>Translates text of another file, which sees the given lets and no name of this one.</summary>
    public T InScope<T>(List<Dictionary<string, Node>> lets, Func<T> translate)
    {
        (List<Dictionary<string, Node>> ownLets, int hidden, Siblings? siblings) = (Lets, _hiddenLambdas, _siblings);
        (Lets, _hiddenLambdas, _siblings) = (lets, _lambdas.Count, null);
        T result = translate();
        (Lets, _hiddenLambdas, _siblings) = (ownLets, hidden, siblings);
        return result;
    }

    /// <summary>A value of <c>constants.tql</c>, which may depend on neither the event nor the clock.</summary>
    public Node TranslatePackageConstant(Expression expression)
    {
        Node node = TranslateWithoutEvent(expression, out Needs needs);
        return needs == Needs.Nothing
            ? node
            : Fail(DiagnosticCode.NotConstant, expression.Span, "a package's constant must be the same on every run");
    }

    /// <summary>Translates a caller's value, test or lambda where the operator refers to it.</summary>
    private T LowerPassed<T>(PassedArgument passed, T fallback, Func<Expression, T> translate) =>
        Expansion.TryGrow(passed.Value.Span.Length, passed.Span)
            ? InScope(passed.Lets, () => translate(passed.Value))
            : fallback;
}
