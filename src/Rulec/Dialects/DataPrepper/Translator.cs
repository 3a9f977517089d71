using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Operations;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

/// <summary>Turns a parse tree into the model. This part walks the tree; the others have a topic each.</summary>
internal sealed partial class Translator
{
    private readonly Excerpt _excerpt;
    private readonly DiagnosticBag _diagnostics;
    private readonly RuleLimits _limits;
    private readonly EventReader _event;
    private readonly CallBinder _binder;

    public Translator(Compilation compilation, Excerpt excerpt, FunctionSet builtIns)
    {
        _excerpt = excerpt;
        _diagnostics = compilation.Diagnostics;
        _limits = compilation.Options.Limits;
        _event = new EventReader(_diagnostics);
        _binder = new CallBinder(compilation, builtIns, _event);
    }

    public RuleProgram Translate(RootContext root)
    {
        Term whole = Translate(root.condition());
        Node value = whole is { Sort: Sort.Unknown or Sort.Number, IsCalculated: false }
            ? Call.To(typeof(Operand), nameof(Operand.Round), whole.Node)
            : whole.Plain;
        return RuleProgram.Expression(value, IsTrue(whole));
    }

    private static Node IsTrue(Term term) =>
        term.Sort == Sort.Boolean ? term.Node : Call.To(typeof(Conversions), nameof(Conversions.IsTrue), term.Plain);

    /// <summary>The first operand that is known not to be of a sort.</summary>
    private static Term? FindMisfit(Sort sort, Term left, Term right) =>
        Array.Find([left, right], side => !side.CanBe(sort));

    /// <summary>The operators of a flat list, each with the operand after it.</summary>
    private static IEnumerable<(ITerminalNode Operator, IParseTree Operand)> LinksOf(ParserRuleContext list)
    {
        for (int index = 1; index < list.ChildCount; index += 2)
        {
            yield return ((ITerminalNode)list.GetChild(index), list.GetChild(index + 1));
        }
    }

    private Term Translate(IParseTree tree)
    {
        // Every level of precedence is in the tree, whether or not it has an operator.
        while (tree is not PrimaryContext && tree.ChildCount == 1)
        {
            tree = tree.GetChild(0);
        }

        Term term = tree switch
        {
            ConditionContext condition => TranslateCondition(condition),
            EqualityContext list => TranslateList(list, TranslateEquality),
            MatchingContext list => TranslateList(list, TranslateMatch),
            RelationContext list => TranslateList(list, TranslateOrdering),
            NegationContext negation => TranslateNegation(negation),
            SumContext or ProductContext => TranslateList((ParserRuleContext)tree, TranslateArithmetic),
            SignedContext signed => TranslatePrefixes(signed, Translate(signed.primary()), TranslateSign),
            GroupContext group => TranslateGroup(group),
            SetContext set => TranslateSet(set),
            CallContext call => TranslateCall(call),
            _ => TranslateAtom(((AtomContext)tree).Start),
        };
        if (term.Form != Form.Invalid)
        {
            _binder.Compilation.Options.Outline?.AddExpression(term.Span, term.TypeName);
        }

        return term;
    }

    private Term TranslateList(ParserRuleContext list, Func<Term, IToken, Term, Term> apply)
    {
        var chain = new TermChain(Translate(list.GetChild(0)));
        foreach ((ITerminalNode op, IParseTree operand) in LinksOf(list))
        {
            Term right = Translate(operand);
            chain.Extend(left => apply(left, Checked(op), right));
        }

        return chain.Finish();
    }

    /// <summary>Applies the operators at the start of a rule to its operand, the nearest first.</summary>
    private Term TranslatePrefixes(ParserRuleContext rule, Term operand, Func<IToken, Term, Term> apply)
    {
        var chain = new TermChain(operand);
        foreach (ITerminalNode op in rule.children.OfType<ITerminalNode>().Reverse())
        {
            chain.Extend(inner => apply(Checked(op), inner));
        }

        return chain.Finish();
    }

    private Term TranslateGroup(GroupContext group)
    {
        Term inner = Translate(group.condition());

        // Parentheses say that the author means it, so what would warn without them does not.
        Form form = inner.Form switch
        {
            Form.QuotedPointer => Form.Pointer,
            Form.Negation => Form.Other,
            _ => inner.Form,
        };
        return inner with { Span = _excerpt.SpanOf(group), Form = form };
    }

    private IToken Checked(ITerminalNode op)
    {
        Advice.CheckOperator(op.Symbol, _excerpt.SpanOf(op), _diagnostics);
        return op.Symbol;
    }

    private Term Error(DiagnosticCode code, SourceSpan span, string message, string? help = null)
    {
        _diagnostics.Error(code, span, message, help);
        return Term.Invalid(span);
    }

    private Term TypeError(SourceSpan span, string message, string? help = null) =>
        Error(DiagnosticCode.TypeMismatch, span, message, help);

    private void Warn(SourceSpan span, string message, string help) =>
        _diagnostics.Warning(DiagnosticCode.SurprisingMeaning, span, message, help);
}
