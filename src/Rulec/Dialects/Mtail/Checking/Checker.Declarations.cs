using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// A declaration does nothing when it runs, so it gives no statement.
internal sealed partial class Checker
{
    private readonly List<Symbol> _declared = [];

    private Statement? DeclareMetric(MetricDeclarationContext context)
    {
        MetricKind kind = context.kind()?.Start.Type switch
        {
            COUNTER => MetricKind.Counter,
            TIMER => MetricKind.Timer,
            HISTOGRAM => MetricKind.Histogram,
            TEXT => MetricKind.Text,
            _ => MetricKind.Gauge,
        };
        IToken name = context.name().Start;
        var metric = new MetricSymbol(NameOf(name), excerpt.SpanOf(name), kind)
        {
            IsHidden = context.HIDDEN_KEYWORD() is not null,
        };
        foreach (AttributeContext attribute in context.attribute())
        {
            Apply(attribute, metric);
        }

        if (kind == MetricKind.Histogram && !context.attribute().Any(attribute => attribute is BucketsContext))
        {
            diagnostics.Error(
                DiagnosticCode.InvalidArgument, metric.Span, "a histogram needs buckets", "add 'buckets 1, 2, 4'");
        }

        if (Declare(metric) && metric.IsExported)
        {
            CheckExport(metric);
        }

        return null;
    }

    private void Apply(AttributeContext attribute, MetricSymbol metric)
    {
        switch (attribute)
        {
            case KeysContext keys:
                metric.Keys = [.. keys.name().Select(key => (NameOf(key.Start), new TypeSlot()))];
                break;
            case ExportedNameContext exported:
                metric.ExportedName = Unquote(exported.Stop);
                break;
            case LimitContext limit:
                metric.Limit = CheckNumber(limit.Stop)?.Value.Literal as long? ?? 0;
                break;
            case BucketsContext buckets:
                metric.Buckets = CheckBuckets(buckets, metric.Kind);
                break;
        }
    }

    private List<double> CheckBuckets(BucketsContext context, MetricKind kind)
    {
        List<double> bounds = [];
        foreach (NumberContext number in context.number())
        {
            double bound = CheckNumber(number.Start)?.Value switch
            {
                Constant { Literal: long whole } => whole,
                Constant { Literal: double real } => real,
                _ => double.NaN,
            };
            if (bounds.Count > 0 && bound <= bounds[^1])
            {
                diagnostics.Error(
                    DiagnosticCode.InvalidArgument, excerpt.SpanOf(number), "each bound must be above the one before");
            }

            bounds.Add(bound);
        }

        if (kind != MetricKind.Histogram)
        {
            diagnostics.Error(DiagnosticCode.NotAllowedHere, excerpt.SpanOf(context), "only a histogram has buckets");
        }
        else if (bounds.Count < 2)
        {
            diagnostics.Error(
                DiagnosticCode.InvalidArgument, excerpt.SpanOf(context), "a histogram needs two bounds or more");
        }

        // A first bound that is not above 0 is only the lower edge of the next bucket.
        return bounds[0] > 0 ? bounds : bounds[1..];
    }

    private Statement? DeclareFragment(ConstDeclarationContext context)
    {
        string? text = "";
        foreach (PieceContext piece in context.piece())
        {
            text = Join(text, CheckPiece(piece.Start), excerpt.SpanOf(piece));
        }

        IToken name = context.NAME().Symbol;
        Declare(new FragmentSymbol(NameOf(name), excerpt.SpanOf(name), text));
        return null;
    }

    private bool Declare(Symbol symbol)
    {
        if (_scope.Add(symbol) is { } earlier)
        {
            string message = $"'{symbol.Name}' is already declared, on line {earlier.Span.Line}";
            diagnostics.Error(DiagnosticCode.DuplicateName, symbol.Span, message);
            return false;
        }

        _declared.Add(symbol);
        NoteName(symbol, symbol.Span);
        return true;
    }

    private string NameOf(IToken token)
    {
        if (token.Type == NAME && binder.IsBuiltIn(token.Text))
        {
            string message = $"'{token.Text}' is a function, so it cannot be a name";
            diagnostics.Error(DiagnosticCode.DuplicateName, excerpt.SpanOf(token), message);
        }

        return Unquote(token);
    }

    private void ReportUnknown(
        string name, SourceSpan span, IEnumerable<Symbol> candidates, string message, string help)
    {
        // The search for a near name counts as work, since there may be many of both.
        Symbol[] known = [.. candidates];
        if (damage.MayHaveLost(name) || !_budget.TrySpend(known.Length, span))
        {
            return;
        }

        string? suggestion = Spelling.Suggest(name, known.Select(symbol => symbol.Name));
        diagnostics.Error(DiagnosticCode.UnknownName, span, message, suggestion ?? help);

        // What was misspelt is not also unused.
        foreach (Symbol symbol in known)
        {
            symbol.IsUsed |= suggestion?.Contains($"'{symbol.Name}'", StringComparison.Ordinal) ?? false;
        }
    }

    private void ReportUnused()
    {
        if (damage.Exists || _budget.IsSpent)
        {
            return;
        }

        foreach (Symbol symbol in _declared.Where(symbol => !symbol.IsUsed))
        {
            diagnostics.Error(DiagnosticCode.UnusedName, symbol.Span, $"'{symbol.Name}' is never used");
        }
    }
}
