using Rulec.Model;
using Rulec.Runtime.Budgets;

namespace Rulec.Analysis;

/// <summary>
/// The tests of the budget around one call. The call's operands must be nodes that can be evaluated again.
/// </summary>
/// <param name="price">What the call costs.</param>
/// <param name="call">The call.</param>
/// <param name="countsBytes">False where the dialect keeps its own account of what is built.</param>
internal sealed class Charges(Price price, Call call, bool countsBytes)
{
    /// <summary>A fixed cost up to this is left to the weight of a loop, and is not counted outside one.</summary>
    private const int Trifle = 256;

    private static readonly Type Text = typeof(ReadOnlySpan<char>);

    private readonly Node[] _operands = call.Operands;

    public static Call Ask(string name, params Node[] operands) => Call.To(typeof(Budget), name, operands);

    public static bool IsText(Node node) => node.Unboxed.Type == typeof(string) || node.Type == Text;

    public static Call Spend(long steps) => Ask(nameof(Budget.Spend), Constant.Of(steps));

    public IEnumerable<Node> Before(SearchCharge searching)
    {
        Node[] read = price.Rate == 0 ? [] : Array.FindAll(_operands, HasSize);
        if (price.IsComparison)
        {
            bool isQuick = read.Length < 2 || Array.Exists(read, IsShort);
            read = isQuick ? [] : [read[^1]];
        }

        long known = price.PerCall + (price.Rate * read.Sum(operand => SizeOfLiteral(operand) ?? 0));
        if (known > Trifle)
        {
            yield return Spend(known);
        }

        foreach (Node operand in read.Where(operand => SizeOfLiteral(operand) is null))
        {
            yield return ForReading(operand, price.Rate, price.IsShallow);
        }

        if (price.Seeks && read is [Node first, Node second, ..] && !IsShort(first) && !IsShort(second))
        {
            yield return Ask(nameof(Budget.SpendOnSeeking), first, second);
        }

        if (price.PerPoint > 0)
        {
            yield return Ask(nameof(Budget.SpendOnMetric), Constant.Of((long)price.PerPoint));
        }

        if (price.Search is { } search && Array.Find(_operands, IsSearcher) is { } searcher)
        {
            Node subject =
                Array.FindLast(_operands, operand => operand.Type == Text) ?? Array.Find(_operands, CanHaveSize)!;
            yield return searching.Test(subject, searcher, (searcher as Prepared)?.Recipe.Pattern, search);
        }

        if (price.Product == Product.Copy && ForCopy(searching) is { } copy)
        {
            yield return copy;
        }
    }

    /// <summary>The test once the call has given its result, or null if there is none to make.</summary>
    public Node? After(Node result) => price.Product switch
    {
        Product.Result when HasSize(result) => ForBuilding(result),
        Product.Target => ForBuilding(_operands[0]),
        Product.Replacement when countsBytes => Ask(nameof(Budget.Build), Constant.Of(0L)),
        _ => price.SpendsItself ? Spend(0) : null,
    };

    private static bool IsSearcher(Node node) => SearchBudget.HoldsPatterns(node.Type);

    private static bool CanHaveSize(Node node) => HasSize(node.Type);

    private static bool HasSize(Node node) =>
        node.Unboxed is not Constant { Literal: not string } && HasSize(node.Unboxed.Type);

    private static bool HasSize(Type type) =>
        type == typeof(Value) || type == typeof(Value[]) || type == Text || (Box.Accepts(type) && !type.IsPrimitive);

    private static long? SizeOfLiteral(Node node) =>
        node.Unboxed is Constant { Literal: string text } ? text.Length * sizeof(char) : null;

    private static bool IsShort(Node node) => SizeOfLiteral(node) <= Trifle;

    private static Call ForReading(Node operand, long rate, bool isShallow)
    {
        string whole = operand.Type == typeof(Value[]) ? nameof(Budget.SpendOnEach) : nameof(Budget.SpendOnWhole);
        string ofValue = isShallow && operand.Type != typeof(Value[]) ? nameof(Budget.SpendOnSurface) : whole;
        return Ask(IsText(operand) ? nameof(Budget.SpendOnText) : ofValue, operand, Constant.Of(rate));
    }

    private Call ForBuilding(Node built) => countsBytes
        ? Ask(IsText(built) ? nameof(Budget.BuildText) : nameof(Budget.BuildValue), built)
        : ForReading(built, Budget.BuildingRate, isShallow: false);

    // A string is shared, but a span has to be copied to be kept.
    private Node? ForCopy(SearchCharge searching) =>
        Array.FindLast(_operands, node => CanHaveSize(node) && node.Type != typeof(string)) switch
        {
            { } span when span.Type == Text => searching.Started(ForBuilding(span)),
            { } value when HasSize(value) && !IsText(value) =>
                Logical.Or(Ask(nameof(Budget.IsShared), value), searching.Started(ForBuilding(value))),
            _ => null,
        };
}
