using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// A decorated block sees what the decorator sees at its 'next', before what surrounds the block itself.
internal sealed partial class Checker
{
    private Statement? DeclareDecorator(DecoratorDeclarationContext context)
    {
        IToken name = context.NAME().Symbol;
        var decorator = new DecoratorSymbol(NameOf(name), excerpt.SpanOf(name));
        Declare(decorator);

        DecoratorSymbol? outer = _decorator;
        _decorator = decorator;
        decorator.Body = CheckBlock(context.block());
        _decorator = outer;
        if (decorator.ScopeAtNext is null && !damage.Exists && !_budget.IsSpent)
        {
            const string Help = "put 'next' where the decorated block should run";
            diagnostics.Error(DiagnosticCode.NotAllowedHere, decorator.Span, $"'{decorator.Name}' has no 'next'", Help);
        }

        return null;
    }

    private NextStatement? CheckNext(NextContext context)
    {
        SourceSpan span = excerpt.SpanOf(context);
        if (_decorator is not { ScopeAtNext: null })
        {
            string message = _decorator is null ? "'next' belongs in a decorator" : "a decorator has only one 'next'";
            return damage.Exists ? null : Error<NextStatement>(DiagnosticCode.NotAllowedHere, span, message);
        }

        _budget.TrySpend(_scope.Visible.Count(), span);
        _decorator.ScopeAtNext = _scope.Flatten();
        _decorator.MatchedAtNext = [.. _matched.Distinct()];
        return new NextStatement();
    }

    private Decoration CheckDecoration(DecorationContext context)
    {
        DecoratorSymbol? decorator = FindDecorator(context.Start);
        Scope scope = decorator?.ScopeAtNext is { } lent
            ? new Scope(_scope, lent)
            : new Scope(_scope) { HasUnknownGroups = true };
        List<Statement> body =
            Assuming(decorator?.MatchedAtNext ?? [], () => InScope(scope, () => CheckBlock(context.block())));
        return new Decoration(decorator?.Body ?? [new NextStatement()], body);
    }

    private DecoratorSymbol? FindDecorator(IToken token)
    {
        string name = token.Text[1..];
        SourceSpan span = excerpt.SpanOf(token);
        if (_scope.Find<DecoratorSymbol>(name) is not { } decorator)
        {
            string help = $"define it earlier, with 'def {name} {{ ... }}'";
            ReportUnknown(name, span, _scope.Visible.OfType<DecoratorSymbol>(), $"unknown decorator '{name}'", help);
            return null;
        }

        decorator.IsUsed = true;
        NoteName(decorator, span);
        return decorator.Body is null
            ? Error<DecoratorSymbol>(DiagnosticCode.NotAllowedHere, span, "a decorator cannot use itself")
            : decorator;
    }
}
