using Antlr4.Runtime;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Patterns;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// A match declares its groups in the scope of its condition, which covers the rest of that and both its blocks.
// A later match of the same condition takes over the numbers that it has too, but no name.
internal sealed partial class Checker
{
    public const string DefinedWord = "defined";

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
        IReadOnlyList<string?> names = site.Syntax.GroupNames;
        for (int number = text.Length > 0 ? 0 : 1; number < names.Count; number++)
        {
            DeclareNumber(site, number);

            // Of two groups with one name in one pattern, the first keeps it.
            if (number > 0
                && names[number] is { } name
                && _scope.Add(new GroupSymbol(name, site, number)) is GroupSymbol earlier
                && earlier.Site != site)
            {
                string message = $"an earlier pattern of this condition also has a group '{name}'";
                diagnostics.Error(DiagnosticCode.DuplicateName, span, message, "rename one of them");
            }
        }

        return site;
    }

    private void DeclareNumber(MatchSite site, int number)
    {
        string name = FormattableString.Invariant($"{number}");
        if (_scope.Add(new GroupSymbol(name, site, number)) is GroupSymbol earlier)
        {
            _scope.Replace(new GroupSymbol(name, site, number) { TypeGiver = earlier.TypeGiver });
        }
    }

    /// <summary>An application may have a function of that name.</summary>
    private bool IsDefinedTest(CallContext call) => call.Start.Text == DefinedWord && !binder.IsUsersOwn(DefinedWord);

    private Term? CheckDefined(CallContext call) => Array.ConvertAll(call.expression(), CheckExpression) switch
    {
        [GroupTerm group] => new DefinedTerm(group),
        [null] => null,
        _ => Error<Term>(
            DiagnosticCode.InvalidArgument, excerpt.SpanOf(call), "'defined' takes one group, as in 'defined($1)'"),
    };

    private GroupTerm? CheckGroup(IToken token)
    {
        string name = token.Text[1..];
        if (_scope.Find<GroupSymbol>(name) is { } group)
        {
            NoteName(group, excerpt.SpanOf(token));
            bool isCertain = _matched.Contains(group.Site);
            group.Site.IsDoubted |= !isCertain;
            return new GroupTerm(group.Site, group.Number, isCertain, group.TypeGiver.Types.Of(group.Number));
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
