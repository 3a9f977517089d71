using Antlr4.Runtime;
using Rulec.Analysis;
using Rulec.Diagnostics;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

// Arithmetic and concatenation. What would fail on every event because of a literal is an error here.
internal sealed partial class Translator
{
    private static bool IsLiteralBeyondInt32(Term term) =>
        term.Literal is double or (long and (< int.MinValue or > int.MaxValue));

    private Term TranslateSign(IToken sign, Term operand)
    {
        SourceSpan span = _excerpt.SpanOf(sign).To(operand.Span);
        if (!operand.CanBe(Sort.Number))
        {
            return TypeError(span, $"'{sign.Text}' needs a number, not {operand.Description}");
        }

        string method = sign.Type == MINUS ? nameof(Calculator.Negate) : nameof(Calculator.Plus);
        return Calculate(method, span, operand);
    }

    private Term TranslateArithmetic(Term left, IToken op, Term right)
    {
        SourceSpan span = left.Span.To(right.Span);
        RefuseReference(left);
        RefuseReference(right);
        if (op.Type == PLUS && (left.Sort == Sort.String || right.Sort == Sort.String))
        {
            return Concatenate(left, right, span);
        }

        if (FindMisfit(Sort.Number, left, right) is { } misfit)
        {
            string wanted = op.Type == PLUS ? "numbers or strings" : "numbers";
            return TypeError(misfit.Span, $"'{op.Text}' needs {wanted}, not {misfit.Description}");
        }

        return op.Type switch
        {
            PLUS when left.Sort == Sort.Unknown && right.Sort == Sort.Unknown =>
                Calculate(nameof(Calculator.Add), span, left, right) with { Sort = Sort.Unknown },
            PLUS => Calculate(nameof(Calculator.Add), span, left, right),
            MINUS => Calculate(nameof(Calculator.Subtract), span, left, right),
            STAR => Calculate(nameof(Calculator.Multiply), span, left, right),
            SLASH => Calculate(nameof(Calculator.Divide), span, left, right),
            _ => Remainder(left, right, span),
        };
    }

    private Term Concatenate(Term left, Term right, SourceSpan span)
    {
        if (FindMisfit(Sort.String, left, right) is { } misfit)
        {
            return TypeError(misfit.Span, $"'+' cannot join a string and {misfit.Description}");
        }

        Node joined = Call.To(typeof(Calculator), nameof(Calculator.Concatenate), left.Plain, right.Plain);
        return Term.Of(ConstantFolding.Fold(joined, _limits), span);
    }

    private Term Remainder(Term left, Term right, SourceSpan span)
    {
        if (Array.Find([left, right], IsLiteralBeyondInt32) is { } misfit)
        {
            return TypeError(misfit.Span, "'%' needs two 32-bit integers");
        }

        return right.Literal is 0L
            ? Error(DiagnosticCode.InvalidArgument, right.Span, "'%' cannot divide by zero")
            : Calculate(nameof(Calculator.Remainder), span, left, right);
    }

    /// <summary>
    /// Calls a method of the <see cref="Calculator"/>. The optimiser cannot fold an <see cref="Operand"/>, so a
    /// result of literals becomes a literal here, where that keeps its type.
    /// </summary>
    private static Term Calculate(string method, SourceSpan span, params Term[] operands)
    {
        Node result = Call.To(typeof(Calculator), method, Array.ConvertAll(operands, operand => operand.AsOperand));
        if (Array.TrueForAll(operands, operand => operand.Node is Constant)
            && Interpreter.TryEvaluate(result, out Value value, out _)
            && value.Reference is Operand { IsPlain: true } known)
        {
            result = Literals.ToNode(Operand.ToValue(known), typeof(Value))!.Unboxed;
        }

        return Term.Of(result, span);
    }
}
