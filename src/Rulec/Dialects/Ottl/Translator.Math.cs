using Antlr4.Runtime;
using Rulec.Analysis;
using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

internal sealed partial class Translator
{
    private static readonly Dictionary<string, ArithmeticOperator> Operators = new()
    {
        ["+"] = ArithmeticOperator.Add,
        ["-"] = ArithmeticOperator.Subtract,
        ["*"] = ArithmeticOperator.Multiply,
        ["/"] = ArithmeticOperator.Divide,
    };

    /// <summary>Whether the grammar lets something be an operand of arithmetic.</summary>
    private static bool IsArithmetic(PrimaryContext primary) =>
        primary is not (ListContext or MapContext or LiteralContext { token.Type: not (INTEGER or FLOAT) });

    private static Node Apply(ArithmeticOperator op, Node left, Node right)
    {
        (left, right) = Numbers.Widen(left, right);
        bool areNumbers = left.Type == right.Type && (left.Type == typeof(long) || left.Type == typeof(double));
        return areNumbers && op != ArithmeticOperator.Divide
            ? new Arithmetic(op, left, right)
            : Call.To(typeof(OttlMath), op.ToString(), left, right);
    }

    private static Term Fold<T>(T[] operands, IList<IToken> operators, Func<T, Term> translate)
    {
        Term first = translate(operands[0]);
        if (operands.Length == 1)
        {
            return first;
        }

        var chain = new Chain(first.Value);
        Term last = first;
        for (int index = 1; index < operands.Length; index++)
        {
            ArithmeticOperator op = Operators[operators[index - 1].Text];
            Term right = last = translate(operands[index]);
            chain.Extend(left => Apply(op, left, right.Value).At(first.Span.To(right.Span)));
        }

        return new Term(chain.Finish(), first.Span.To(last.Span));
    }

    private Term Calculate(SumContext sum) =>
        Fold(sum.product(), sum._operators, product => Fold(product.signed(), product._operators, Operand));

    private Term Operand(SignedContext signed)
    {
        PrimaryContext primary = signed.primary();
        bool isNegated = signed.sign?.Text == "-";
        if (!IsArithmetic(primary))
        {
            string? help = primary.Start.Type == STRING ? """to join strings, write Concat([a, b], "")""" : null;
            return Refuse(SpanOf(primary), "arithmetic takes numbers, times and durations", help);
        }

        if (isNegated && primary is LiteralContext number)
        {
            return LiteralReader.ReadNumber(number.token.Text, isNegative: true, SpanOf(signed), diagnostics);
        }

        Term operand = Translate(primary);
        Node value = isNegated
            ? Call.To(typeof(OttlMath), nameof(OttlMath.Negate), operand.Value).At(SpanOf(signed))
            : operand.Value;
        return operand switch
        {
            { IsInvalid: true } => operand,
            { IsLiteral: true } => Term.Literal(Optimizer.Run(value), SpanOf(signed)),
            _ => new Term(value, SpanOf(signed)),
        };
    }

    private Term Parenthesized(GroupContext group) => group.disjunction().Sum is { } sum
        ? Calculate(sum) with { Span = SpanOf(group) }
        : Refuse(SpanOf(group), "a condition is not a value", "test it after 'where'");
}
