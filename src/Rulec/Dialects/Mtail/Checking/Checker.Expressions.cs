using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Text;
using Rulec.Syntax;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// A metric that has no type yet takes the one that its first use suggests.
internal sealed partial class Checker
{
    private Term? CheckExpression(ExpressionContext context)
    {
        SourceSpan span = excerpt.SpanOf(context);
        Term? term = _budget.Descend(span, () => context switch
        {
            ParenthesizedContext parenthesized => CheckExpression(parenthesized.expression()),
            AtomContext atom => CheckAtom(atom.token),
            NamedContext named => CheckReference(named.reference()),
            CallContext call => IsDefinedTest(call) ? CheckDefined(call) : CheckCall(call),
            PostfixContext postfix => CheckStep(postfix),
            PrefixContext prefix => CheckPrefix(prefix),
            MatchingContext matching => CheckMatching(matching),
            LogicalContext logical => CheckLogical(logical),
            _ => CheckBinary((BinaryContext)context),
        });
        if (term is null)
        {
            return null;
        }

        NoteType(span, term.Type);
        return term with { Span = span };
    }

    private Term? CheckValue(ExpressionContext context) => AsValue(CheckExpression(context));

    private Term? AsValue(Term? term) => term?.Type.Value is MtailType.Pattern or MtailType.None
        ? Error<Term>(DiagnosticCode.TypeMismatch, term.Span, $"expected a value, not {term.Type.Value.WithArticle}")
        : term;

    private Term? CheckAtom(IToken token) => token.Type switch
    {
        CAPTURE => CheckGroup(token),
        PATTERN => new PatternText(Unquote(token), StartsWithLiteral: true),
        STRING => new LiteralTerm(Constant.Of(Unquote(token))),
        _ => CheckNumber(token),
    };

    private LiteralTerm? CheckNumber(IToken token) => token.Type switch
    {
        INTEGER when GoIntegers.TryParse(token.Text, out long whole) => new LiteralTerm(Constant.Of(whole)),
        FLOAT when GoFloats.TryParse(token.Text, out double real) => new LiteralTerm(Constant.Of(real)),
        _ => Error<LiteralTerm>(DiagnosticCode.InvalidLiteral, excerpt.SpanOf(token), "this number is too large"),
    };

    /// <summary>The metric or fragment of a name. A metric comes first, even from further out.</summary>
    private Symbol? FindValue(IToken token)
    {
        string name = token.Text;
        if (((Symbol?)_scope.Find<MetricSymbol>(name) ?? _scope.Find<FragmentSymbol>(name)) is { } symbol)
        {
            symbol.IsUsed = true;
            NoteName(symbol, excerpt.SpanOf(token));
            return symbol;
        }

        IEnumerable<Symbol> candidates = _scope.Visible.Where(known => known is MetricSymbol or FragmentSymbol);
        ReportUnknown(name, excerpt.SpanOf(token), candidates, $"unknown name '{name}'", HelpForUnknown(name));
        return null;
    }

    private static string HelpForUnknown(string name) => name switch
    {
        MtailLexer.LogFilterWord => "name the logs on the same line, as in 'log_filter \"/var/log/app.log\"'",
        "BEGIN" => $"the block that runs once is '{BeginWord} {{ ... }}'",
        _ when name.Any(char.IsLower) => $"declare it earlier, as in 'counter {name}'",
        _ => $"declare it earlier, as in 'const {name} /.../'",
    };

    private Term? CheckReference(ReferenceContext context)
    {
        Symbol? symbol = FindValue(context.Start);
        Term?[] keys = Array.ConvertAll(context.expression(), CheckValue);
        IReadOnlyList<(string Name, TypeSlot Type)> wanted = (symbol as MetricSymbol)?.Keys ?? [];
        SourceSpan span = excerpt.SpanOf(context);
        if (symbol is not null && keys.Length != wanted.Count)
        {
            string message = $"'{symbol.Name}' takes {Prose.Count(wanted.Count, "key")}, not {keys.Length}";
            string help = $"the form is {symbol.Name}{string.Concat(wanted.Select(key => $"[{key.Name}]"))}";
            return Error<Term>(DiagnosticCode.ArgumentCount, span, message, help);
        }

        if (symbol is not MetricSymbol metric || keys.Contains(null))
        {
            return symbol is FragmentSymbol { Text: { } text } ? new PatternText(text, StartsWithLiteral: false) : null;
        }

        for (int index = 0; index < keys.Length; index++)
        {
            if (keys[index] is { Type.Value.IsStorable: true } key)
            {
                wanted[index].Type.Unify(key.Type);
            }
        }

        return new MetricTerm(metric, keys!) { Span = span };
    }

    private MetricTerm? CheckTarget(ExpressionContext context, IToken op) => CheckExpression(context) switch
    {
        null => null,
        MetricTerm target => target,
        Term other =>
            Error<MetricTerm>(DiagnosticCode.NotAllowedHere, other.Span, $"'{op.Text}' can only change a metric"),
    };

    private StepTerm? CheckStep(PostfixContext context)
    {
        if (CheckTarget(context.expression(), context.op) is not { } target)
        {
            return null;
        }

        target.Type.DefaultTo(MtailType.Int);
        string message =
            $"'{context.op.Text}' needs an Int, but '{target.Metric.Name}' is {target.Type.Value.WithArticle}";
        return target.Type.Value == MtailType.Int
            ? new StepTerm(target, context.op.Type == INCREMENT ? 1 : -1)
            : Error<StepTerm>(
                DiagnosticCode.TypeMismatch, target.Span, message, "a metric's first use in the text fixes its type");
    }

    private Term? CheckPrefix(PrefixContext context)
    {
        if (context.op.Type == BANG)
        {
            return CheckTest(context.expression()) is { } test ? new NotTerm(test) : null;
        }

        Term? operand = CheckValue(context.expression());
        return operand is null ? null : Bitwise("^", operand, new LiteralTerm(Constant.Of(-1L)));
    }

    private Term? CheckBinary(BinaryContext context)
    {
        Term? left = CheckExpression(context.expression(0));
        Term? right = CheckExpression(context.expression(1));
        IToken op = context.op;
        if (left is null || right is null)
        {
            return null;
        }

        if (op.Type == PLUS && (left is PatternText || right is PatternText))
        {
            return CheckConcatenation(left, right, excerpt.SpanOf(context));
        }

        if (AsValue(left) is null || AsValue(right) is null)
        {
            return null;
        }

        return op.Type is AMPERSAND or BAR or CARET or SHIFT_LEFT or SHIFT_RIGHT
            ? Bitwise(op.Text, left, right)
            : CheckWidening(op, left, right);
    }

    private static BitwiseTerm Bitwise(string op, Term left, Term right)
    {
        left.Type.DefaultTo(MtailType.Int);
        right.Type.DefaultTo(MtailType.Int);
        return new BitwiseTerm(op, left, right);
    }

    private Term? CheckWidening(IToken op, Term left, Term right)
    {
        if (Array.Find([left, right], operand => !operand.Type.Value.IsStorable) is { } truth)
        {
            return Error<Term>(DiagnosticCode.TypeMismatch, truth.Span, $"'{op.Text}' does not take a Bool");
        }

        left.Type.Unify(right.Type);
        TypeSlot wider = left.Type.Value >= right.Type.Value ? left.Type : right.Type;
        return op.Type switch
        {
            LT => new ComparisonTerm(CompareOperator.Less, left, right),
            LE => new ComparisonTerm(CompareOperator.LessOrEqual, left, right),
            GT => new ComparisonTerm(CompareOperator.Greater, left, right),
            GE => new ComparisonTerm(CompareOperator.GreaterOrEqual, left, right),
            EQ => new ComparisonTerm(CompareOperator.Equal, left, right),
            NE => new ComparisonTerm(CompareOperator.NotEqual, left, right),
            _ => new ArithmeticTerm(op.Text, left, right, wider),
        };
    }

    private CallTerm? CheckCall(CallContext context)
    {
        Term?[] arguments = Array.ConvertAll(context.expression(), CheckArgument);
        if (arguments.Contains(null))
        {
            return null;
        }

        var call = new CallTerm(context.Start.Text, excerpt.SpanOf(context.Start), arguments!, MtailType.Unknown)
        {
            Span = excerpt.SpanOf(context),
        };
        return binder.InferResult(call) is { } type ? call with { Type = type } : null;
    }

    private Term? CheckArgument(ExpressionContext context)
    {
        Term? term = CheckExpression(context);
        if (term is not PatternText pattern)
        {
            return AsValue(term);
        }

        return PreparePattern(pattern.Text, term.Span) is { } prepared
            ? new PatternTerm(prepared) { Span = term.Span }
            : null;
    }
}
