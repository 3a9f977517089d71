using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;

namespace Rulec.Dialects.DataPrepper;

/// <summary>
/// Arithmetic is mostly on whole numbers. Once its fields are known to hold those, a comparison of sums and products
/// cannot fail, and needs no further test of a type.
/// </summary>
internal static class WholeNumberPath
{
    private const int MaxSize = 24;

    // a = /a; b = /b; IsWhole(a) && IsWhole(b) ? comparison of the longs : comparison
    public static Node Add(Call comparison)
    {
        Node[] nodes = [.. comparison.Walk().Take(MaxSize + 1)];
        FieldRead[] fields = [.. nodes.OfType<FieldRead>()];
        if (fields is [] || nodes.Length > MaxSize || !nodes.Skip(1).All(IsWholeArithmetic))
        {
            return comparison;
        }

        Variable[] held =
            [.. fields.Select(field => new Variable(field.Span.Text, typeof(Value)) { IsSetOnce = true })];

        // Fields are leaves, so a rewrite meets them in the same order as a walk.
        int next = 0;
        Node quick = comparison.Rewrite(node =>
            node is FieldRead ? Ask(nameof(TypeTests.WholeOf), held[next++]).At(node.Span).AsValue() : node);
        Node areWhole = Logical.And([.. held.Select(variable => Ask(nameof(TypeTests.IsWhole), variable))]);
        IEnumerable<Node> reads =
            held.Zip(fields, (variable, field) => variable.Store(field with { Span = default, ComparedWith = null }));
        return new Block([.. reads, new Conditional(areWhole, quick, comparison)]);
    }

    private static bool IsWholeArithmetic(Node node) =>
        node is FieldRead or Ambient or Box or Constant { Literal: long }
            || (node is Call && node.Type == typeof(Operand));

    private static Call Ask(string method, Variable variable) => Call.To(typeof(TypeTests), method, variable.Load());
}
