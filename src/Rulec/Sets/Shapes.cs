using Rulec.Model;
using Rulec.Runtime.Sets;

namespace Rulec.Sets;

/// <summary>
/// Gives one piece of code to all the rules that differ only in constants. Each constant that differs becomes a column
/// of a table with a row for each rule, so ten thousand rules from one template cost the JIT no more than one.
/// </summary>
internal sealed class Shapes
{
    private readonly Dictionary<Signature, int> _numbers = [];
    private readonly List<Shape> _shapes = [];

    public (int Shape, int Row) Add(Node test)
    {
        var signature = Signature.OfShape(test);
        if (!_numbers.TryGetValue(signature, out int number))
        {
            number = _numbers[signature] = _shapes.Count;
            _shapes.Add(new Shape(test, Rows: []));
        }

        List<Node[]> rows = _shapes[number].Rows;
        rows.Add([.. test.Walk().Where(Lookup.Accepts)]);
        return (number, rows.Count - 1);
    }

    public IEnumerable<Node> Build() => _shapes.Select(Build);

    private static Node Build(Shape shape)
    {
        // Constants are leaves, so a rewrite meets them in the same order as a walk.
        int next = 0;
        return shape.Rows.Count == 1
            ? shape.First
            : shape.First.Rewrite(node => Lookup.Accepts(node) ? Column(shape.Rows, next++) : node);
    }

    private static Node Column(List<Node[]> rows, int index)
    {
        Node[] items = [.. rows.Select(row => row[index])];
        var first = Signature.Of(items[0]);
        object? literal = (items[0] as Constant)?.Literal;
        bool IsSame(Node item) =>
            item is Constant { Literal: int or long or string } plain
                ? plain.Literal.Equals(literal)
                : first.Equals(Signature.Of(item));

        return Array.TrueForAll(items, IsSame)
            ? items[0]
            : Lookup.Among(items, Call.To(typeof(SetScan), nameof(SetScan.Row)));
    }

    private sealed record Shape(Node First, List<Node[]> Rows);
}
