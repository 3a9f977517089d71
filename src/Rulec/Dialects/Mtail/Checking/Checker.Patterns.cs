using Antlr4.Runtime;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Patterns;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// A match declares its groups in the scope of its condition, which covers the rest of that and both its blocks.
internal sealed partial class Checker
{
    /// <summary>The matches that have certainly succeeded where the checker now is.</summary>
    private readonly List<MatchSite> _matched = [];

    /// <summary>The matches that have succeeded if a test is true.</summary>
    private static IReadOnlyList<MatchSite> MatchedBy(Term? test) => test switch
    {
        MatchTerm match => [match.Site],
        LogicalTerm { Operator: LogicalOperator.And } both => [.. MatchedBy(both.Left), .. MatchedBy(both.Right)],
        _ => [],
    };

    private T Assuming<T>(IReadOnlyList<MatchSite> matched, Func<T> check)
    {
        _matched.AddRange(matched);
        T result = check();
        _matched.RemoveRange(_matched.Count - matched.Count, matched.Count);
        return result;
    }

    private string? CheckPiece(IToken token)
    {
        if (token.Type == PATTERN)
        {
            return Unquote(token);
        }

        return FindValue(token) switch
        {
            FragmentSymbol fragment => fragment.Text,
            null => null,
            _ => Error<string>(
                DiagnosticCode.TypeMismatch, excerpt.SpanOf(token), "a metric cannot be part of a pattern"),
        };
    }

    private string? Join(string? left, string? right, SourceSpan span) =>
        left is not null && right is not null && _budget.TrySpend(left.Length + right.Length, span)
            ? left + right
            : null;

    private Term? CheckConcatenation(Term left, Term right, SourceSpan span)
    {
        if (left is PatternText first && right is PatternText second)
        {
            return Join(first.Text, second.Text, span) is { } text ? first with { Text = text } : null;
        }

        Term other = left is PatternText ? right : left;
        string message = $"{other.Type.Value.WithArticle} cannot be part of a pattern";
        return Error<Term>(
            DiagnosticCode.TypeMismatch, other.Span, message, "join only patterns and 'const' fragments");
    }

    private Term? CheckMatching(MatchingContext context)
    {
        Term? subject = CheckValue(context.expression(0));
        Term? pattern = CheckExpression(context.expression(1));
        MatchSite? site = pattern switch
        {
            null => null,
            PatternText text => DeclareMatch(text.Text, pattern.Span),
            LiteralTerm { Value.Literal: string text } => DeclareMatch(text, pattern.Span),
            _ => Error<MatchSite>(
                DiagnosticCode.NotConstant, pattern.Span, "expected a pattern, a 'const' or a string literal"),
        };
        if (subject is null || site is null)
        {
            return null;
        }

        var match = new MatchTerm(site, subject);
        return context.op.Type == MATCH ? match : new NotTerm(match);
    }

    private Prepared? PreparePattern(string text, SourceSpan span) =>
        _budget.TrySpend(text.Length, span)
            ? PatternBinder.Prepare(text, PatternFlavor.Re2, span, binder.Compilation)
            : null;

    private MatchSite? DeclareMatch(string text, SourceSpan span)
    {
        if (PreparePattern(text, span) is not { } pattern)
        {
            return null;
        }

        var site = new MatchSite(pattern, span);
        if (text.Length > 0 && _scope.Add(new GroupSymbol("0", site, 0)) is not null)
        {
            return Error<MatchSite>(DiagnosticCode.NotAllowedHere, span, OneMatchOnly, NestConditions);
        }

        for (int number = 1; number < site.Syntax.GroupNames.Count; number++)
        {
            _scope.Add(new GroupSymbol(FormattableString.Invariant($"{number}"), site, number));
            if (site.Syntax.GroupNames[number] is { } name)
            {
                // Of two groups with one name, the first keeps it.
                _scope.Add(new GroupSymbol(name, site, number));
            }
        }

        return site;
    }

    private GroupTerm? CheckGroup(IToken token)
    {
        string name = token.Text[1..];
        if (_scope.Find<GroupSymbol>(name) is { } group)
        {
            NoteName(group, excerpt.SpanOf(token));
            bool isCertain = _matched.Contains(group.Site);
            group.Site.IsDoubted |= !isCertain;
            return new GroupTerm(group.Site, group.Number, isCertain);
        }

        if (!damage.Exists && !_scope.Outwards.Any(scope => scope.HasUnknownGroups))
        {
            string help = name.All(char.IsAsciiDigit)
                ? "count the pairs of parentheses; a decorator's named group goes only by its name"
                : $"name a group with (?P<{name}>...)";
            string message = $"no pattern around this has a group '{name}'";
            ReportUnknown(name, excerpt.SpanOf(token), _scope.Visible.OfType<GroupSymbol>(), message, help);
        }

        return null;
    }
}
