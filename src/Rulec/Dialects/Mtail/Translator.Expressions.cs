using System.Diagnostics;
using Rulec.Analysis;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Mtail;

namespace Rulec.Dialects.Mtail;

// After an error a term still becomes a node of its type, so that the errors around it are found too.
internal sealed partial class Translator
{
    private static readonly FieldPath FileNamePath = new("filename");
    private static readonly Constant Zero = Constant.Of(0L);

    private Node TranslateTerm(Term term)
    {
        Node? node = _budget.Descend(term.Span, () => term switch
        {
            LiteralTerm literal => literal.Value,
            PatternTerm pattern => pattern.Pattern,
            GroupTerm group => TranslateGroup(group),
            DefinedTerm defined => ReadGroup(defined.Group, isTest: true),
            MetricTerm metric => TranslateRead(metric),
            StepTerm step =>
                TranslateAddition(step.Target, new LiteralTerm(Constant.Of(step.Amount)) { Span = step.Span }),
            MatchTerm match => TranslateMatch(match),
            NotTerm not => new Not(TranslateTest(not.Operand, fixedOutcome: true)),
            LogicalTerm logical => TranslateLogical(logical),
            ComparisonTerm comparison => TranslateComparison(comparison),
            ArithmeticTerm arithmetic => TranslateArithmetic(arithmetic),
            BitwiseTerm bitwise => TranslateBitwise(bitwise),
            CallTerm call => TranslateCall(call),
            _ => throw new UnreachableException(term.GetType().Name),
        });
        return (node ?? Coercions.Failure("the rule has an error", term.Type.Value.ModelType)).At(term.Span);
    }

    private Node TranslateAs(Term term, MtailType type) => _coercions.Fit(TranslateTerm(term), type, term.Span);

    /// <summary>An Int is true unless it is 0. Any other type that is no Bool has a fixed outcome.</summary>
    private Node TranslateTest(Term term, bool fixedOutcome)
    {
        Node value = TranslateTerm(term);
        if (value.Type == typeof(bool) || value.Type == typeof(long))
        {
            return value.Type == typeof(bool)
                ? value
                : new Compare(CompareOperator.NotEqual, value, Zero).At(term.Span);
        }

        if (program.IsWhole)
        {
            string message = $"{term.Type.Value.WithArticle} is always {(fixedOutcome ? "true" : "false")} here";
            diagnostics.Warning(DiagnosticCode.SurprisingMeaning, term.Span, message, "compare it with something");
        }

        return new Block([value, Constant.Of(fixedOutcome)]);
    }

    private Logical TranslateLogical(LogicalTerm term)
    {
        bool neutral = term.Operator == LogicalOperator.And;
        return new Logical(term.Operator, [TranslateTest(term.Left, neutral), TranslateTest(term.Right, neutral)]);
    }

    private (Node Left, Node Right, MtailType Type) Widen(Term leftTerm, Term rightTerm)
    {
        Node left = TranslateTerm(leftTerm);
        Node right = TranslateTerm(rightTerm);
        MtailType type = MtailTypes.Wider(MtailTypes.Of(left.Type)!.Value, MtailTypes.Of(right.Type)!.Value);
        return (Coercions.Convert(left, type), Coercions.Convert(right, type), type);
    }

    private Node TranslateComparison(ComparisonTerm term)
    {
        (Node left, Node right, MtailType type) = Widen(term.Left, term.Right);
        return term.Operator switch
        {
            _ when type != MtailType.String => new Compare(term.Operator, left, right),
            CompareOperator.Equal => OnStrings(nameof(StringOperators.AreEqual)),
            CompareOperator.NotEqual => new Not(OnStrings(nameof(StringOperators.AreEqual))),
            _ => new Compare(term.Operator, OnStrings(nameof(StringOperators.Compare)), Zero),
        };

        Node OnStrings(string method) => Call.To(typeof(StringOperators), method, left, right);
    }

    private Node? TranslateArithmetic(ArithmeticTerm term)
    {
        (Node left, Node right, MtailType type) = Widen(term.Left, term.Right);
        if (type == MtailType.String && term.Operator != "+")
        {
            Term text = term.Left.Type.Value == MtailType.String ? term.Left : term.Right;
            const string Help =
                @"convert it with int() or float(); a group is a number if it is like (\d+) or (\d+\.\d+)";
            diagnostics.Error(
                DiagnosticCode.TypeMismatch, text.Span, $"'{term.Operator}' does not take a String", Help);
            return null;
        }

        // A Float may be divided by 0, unless both sides are written out.
        bool mustNotBeZero = term.Operator is "/" or "%"
            && IsWrittenOut(term.Right)
            && (type == MtailType.Int || IsWrittenOut(term.Left));
        if (mustNotBeZero
            && Literals.TryGetValue(right, RuleLimits.Default, out Value divisor)
            && (divisor == 0L || divisor == 0.0))
        {
            diagnostics.Error(DiagnosticCode.InvalidArgument, term.Right.Span, "division by zero");
        }

        return term.Operator switch
        {
            "+" when type == MtailType.String =>
                Call.To(typeof(StringOperators), nameof(StringOperators.Join), left, right),
            "+" => new Arithmetic(ArithmeticOperator.Add, left, right),
            "-" => new Arithmetic(ArithmeticOperator.Subtract, left, right),
            "*" => new Arithmetic(ArithmeticOperator.Multiply, left, right),
            "/" when type == MtailType.Float => new Arithmetic(ArithmeticOperator.Divide, left, right),
            "/" => Call.To(typeof(NumberOperators), nameof(NumberOperators.Divide), left, right),
            "%" => Call.To(typeof(NumberOperators), nameof(NumberOperators.Remainder), left, right),
            _ => Call.To(typeof(NumberOperators), nameof(NumberOperators.Power), left, right),
        };
    }

    private static bool IsWrittenOut(Term term) =>
        term is LiteralTerm
            || (term is ArithmeticTerm arithmetic && IsWrittenOut(arithmetic.Left) && IsWrittenOut(arithmetic.Right));

    private Node TranslateBitwise(BitwiseTerm term)
    {
        Node left = TranslateTerm(term.Left);
        Node right = TranslateTerm(term.Right);

        // Both operands run before either can fail to be an Int.
        return left.Type == typeof(long) ? ApplyBitwise(term, left, right) : Variable.Let("left", left, WithRight);

        Node WithRight(Node first) => Variable.Let("right", right, second => ApplyBitwise(term, first, second));
    }

    private Node ApplyBitwise(BitwiseTerm term, Node leftValue, Node rightValue)
    {
        const string Reason = "only an Int has bits to work on";
        Node left = _coercions.Fit(leftValue, MtailType.Int, term.Left.Span, Reason);
        Node right = _coercions.Fit(rightValue, MtailType.Int, term.Right.Span, Reason);
        return term.Operator switch
        {
            "&" => new Arithmetic(ArithmeticOperator.BitwiseAnd, left, right),
            "|" => new Arithmetic(ArithmeticOperator.BitwiseOr, left, right),
            "^" => new Arithmetic(ArithmeticOperator.BitwiseXor, left, right),
            "<<" => Call.To(typeof(NumberOperators), nameof(NumberOperators.ShiftLeft), left, right),
            _ => Call.To(typeof(NumberOperators), nameof(NumberOperators.ShiftRight), left, right),
        };
    }

    private Node? TranslateCall(CallTerm term)
    {
        Node? call = binder.Bind(term, TranslateTerm);
        if (call is not null && MtailTypes.Of(call.Type) != term.Type.Value)
        {
            string message = $"which '{term.Name}' this is depends on a metric that has no type yet";
            diagnostics.Error(
                DiagnosticCode.TypeMismatch, term.Span, message, "assign to the metric earlier in the text");
            return null;
        }

        if (call is not Call { Operation: { IsBuiltIn: true, Method.Name: nameof(StringFunctions.FileName) } })
        {
            return call;
        }

        return IsInBegin ? Constant.Of("") : Access.Read(FileNamePath, call with { Span = default });
    }
}
