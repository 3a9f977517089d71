using System.Buffers;
using Antlr4.Runtime;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

// Equality, order, patterns and types. An operand of the wrong type makes these false, and is not an error.
internal sealed partial class Translator
{
    // The original fails on a quoted pointer with one of these, so on the right of =~ it can only mean a pattern.
    private static readonly SearchValues<char> PatternCharacters = SearchValues.Create(@"*+?^|{\");

    /// <summary>The method of <see cref="TypeTests"/> for each type, or null for one that no event has.</summary>
    public static readonly IReadOnlyDictionary<string, string?> Types = new Dictionary<string, string?>
    {
        ["string"] = nameof(TypeTests.IsString),
        ["integer"] = nameof(TypeTests.IsInteger),
        ["long"] = nameof(TypeTests.IsLong),
        ["double"] = nameof(TypeTests.IsDouble),
        ["boolean"] = nameof(TypeTests.IsBoolean),
        ["map"] = nameof(TypeTests.IsMap),
        ["array"] = nameof(TypeTests.IsArray),
        ["big_decimal"] = null,
    };

    private static Call AreEqual(Term left, Term right)
    {
        if (right.Sort == Sort.Null)
        {
            return Call.To(typeof(Conversions), nameof(Conversions.IsNull), left.Plain);
        }

        return left.IsCalculated || right.IsCalculated
            ? Call.To(typeof(Equality), nameof(Equality.Equal), left.AsOperand, right.AsOperand)
            : Call.To(typeof(Equality), nameof(Equality.Equal), left.Node, right.Node);
    }

    private static Node Matches(Term subject, Node pattern, bool wanted) =>
        pattern is Prepared { Recipe.Pattern.IsLinear: true } linear
            ? IsStringAnd(subject, text => wanted ? new Match(linear, text) : new Not(new Match(linear, text)))
            : Call.To(typeof(Regexes), nameof(Regexes.Test), subject.Plain, pattern, Constant.Of(wanted));

    // subject is string text && test(text)
    private static Node IsStringAnd(Term subject, Func<Node, Node> test) =>
        Variable.Let("subject", subject.Plain, value =>
            Logical.And(
                Call.To(typeof(TypeTests), nameof(TypeTests.IsString), value),
                Variable.Let("text", Call.To(typeof(TypeTests), nameof(TypeTests.TextOf), value), test)));

    private Term TranslateEquality(Term left, IToken op, Term right)
    {
        _event.WarnIfMeantAsText(right);
        WarnOfEarlyNot(left, op, right);

        // The quick overloads take their literal on the right.
        (Term subject, Term other) = left.Node is Constant ? (right, left) : (left, right);
        subject = subject.ComparedWith(other.Node);
        Node areEqual = Hinted.OneOf(AreEqual(subject, other), EventReader.SubjectOf(subject), [other.Literal]);
        Term result = Term.Of(op.Type == EQUAL ? areEqual : new Not(areEqual), left.Span.To(right.Span));
        return result with { Guard = Guard.OfEquality(subject, other, isEqual: op.Type == EQUAL, result.Span) };
    }

    private Term TranslateOrdering(Term left, IToken op, Term right)
    {
        SourceSpan span = left.Span.To(right.Span);
        if (!WarnOfEarlyNot(left, op, right) && FindMisfit(Sort.Number, left, right) is { } misfit)
        {
            string help = misfit.Sort == Sort.Boolean
                ? "write a range as 1 < /n and /n < 10"
                : "only numbers have an order";
            Warn(span, $"'{op.Text}' is always false for {misfit.Description}", help);
        }

        string method = op.Type switch
        {
            LESS => nameof(Ordering.Less),
            LESS_OR_EQUAL => nameof(Ordering.LessOrEqual),
            GREATER => nameof(Ordering.Greater),
            _ => nameof(Ordering.GreaterOrEqual),
        };
        // Only numbers have an order.
        (left, right) = (left.ComparedWith(Constant.Of(0L)), right.ComparedWith(Constant.Of(0L)));
        Node comparison = left.IsCalculated || right.IsCalculated
            ? WholeNumberPath.Add(Call.To(typeof(Ordering), method, left.AsOperand, right.AsOperand))
            : Call.To(typeof(Ordering), method, left.Plain, right.Plain);
        return Term.Of(comparison, span);
    }

    private Term TranslateMatch(Term left, IToken op, Term right)
    {
        if (FindMisfit(Sort.String, left, right) is { } misfit)
        {
            string? help = left.Form == Form.Negation ? ParenthesesAfterNot(op) : null;
            return TypeError(misfit.Span, $"'{op.Text}' needs strings, not {misfit.Description}", help);
        }

        SourceSpan span = left.Span.To(right.Span);
        if (TranslatePattern(right) is not { } pattern)
        {
            return Term.Invalid(span);
        }

        Node test = Matches(left, pattern, wanted: op.Type == MATCHES);
        return Term.Of(op.Type == MATCHES ? Hinted.Matches(test, EventReader.SubjectOf(left), pattern) : test, span);
    }

    /// <summary>
    /// A prepared pattern, or the value that holds one at run time, or null after reporting a bad one.
    /// </summary>
    private Node? TranslatePattern(Term term)
    {
        bool isMistakenForPointer =
            term.Form == Form.QuotedPointer && term.QuotedText.AsSpan().ContainsAny(PatternCharacters);
        if ((isMistakenForPointer ? term.QuotedText : term.Literal) is string source)
        {
            WarnOfEscapes(source, term.Span);
            return PatternBinder.Prepare(source, PatternFlavor.Java, term.Span, _binder.Compilation);
        }

        _event.WarnIfMeantAsText(term);
        return term.Plain;
    }

    private Term TranslateTypeTest(Term subject, TypeTestContext test)
    {
        Checked(test.TYPEOF());
        SourceSpan name = _excerpt.SpanOf(test.NAME());
        if (!Types.TryGetValue(name.Text, out string? method))
        {
            string help =
                Spelling.Suggest(name.Text, Types.Keys) ?? $"the types are {Prose.List([.. Types.Keys], "and")}";
            return Error(DiagnosticCode.UnknownName, name, $"unknown type '{name.Text}'", help);
        }

        if (!subject.IsPointer && subject.Form != Form.Invalid)
        {
            return TypeError(subject.Span, "'typeof' needs a pointer on its left");
        }

        SourceSpan span = subject.Span.To(name);
        Node isOfType = method is null ? Constant.False : Call.To(typeof(TypeTests), method, subject.Node);
        return Term.Of(isOfType, span) with { Guard = Guard.OfType(subject, span) };
    }
}
