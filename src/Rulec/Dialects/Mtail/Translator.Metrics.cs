using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Text;

namespace Rulec.Dialects.Mtail;

// The series of a target is found, and so created, before the value is worked out.
internal sealed partial class Translator
{
    private readonly Dictionary<MetricSymbol, Prepared> _metrics = [];

    private static MtailType TypeOf(MetricSymbol metric) => metric.Type.Value switch
    {
        MtailType.Unknown => MtailType.Int,
        MtailType.String when metric.Kind == MetricKind.Histogram => MtailType.Float,
        MtailType type => type,
    };

    private static ValueKind ValueKindOf(MetricSymbol metric) => TypeOf(metric) switch
    {
        MtailType.Int => ValueKind.Int,
        MtailType.Float => ValueKind.Double,
        _ => ValueKind.String,
    };

    private static string PositionOf(SourceSpan name) => name.Length > 1
        ? FormattableString.Invariant($"{name.Line}:{name.Column}-{name.Column + name.Length - 1}")
        : FormattableString.Invariant($"{name.Line}:{name.Column}");

    private static string Describe(MetricSymbol metric)
    {
        string keys = metric.Keys.Count == 0 ? "" : $" by {string.Join(", ", metric.Keys.Select(key => key.Name))}";
        string hidden = metric.IsHidden ? "hidden " : "";
        return $"{hidden}{EnumNames.Of(metric.Kind)} of {TypeOf(metric)}{keys}";
    }

    /// <summary>Gives the call that starts each line.</summary>
    private Call DeclareMetrics()
    {
        foreach (MetricSymbol metric in program.Metrics)
        {
            CheckExportedType(metric);
            _metrics[metric] = Prepared.State(Call.To(
                typeof(MetricAccess),
                nameof(MetricAccess.Declare),
                Constant.Of(metric.ExportedName),
                Constant.Of(metric.Kind),
                Constant.Of(ValueKindOf(metric)),
                Constant.Of(metric.IsHidden),
                NewArray.Of<string>(metric.Keys.Select(key => Constant.Of(key.Name))),
                NewArray.Of<double>(metric.Buckets.Select(bound => Constant.Of(bound))),
                Constant.Of(metric.Limit),
                Constant.Of(PositionOf(metric.Span))));
        }

        Node all = Prepared.State(NewArray.Of<Metric>(_metrics.Values));
        return Call.To(typeof(MetricAccess), nameof(MetricAccess.BeginLine), all);
    }

    private void CheckExportedType(MetricSymbol metric)
    {
        const string Help = "convert what it is first given with int() or float(), or narrow the group, as in (\\d+)";
        if (TypeOf(metric) != MtailType.String || !program.IsWhole)
        {
            return;
        }

        string problem = $"the first use of '{metric.Name}' makes it a String";
        if (metric is { Kind: MetricKind.Counter, Keys.Count: 0 })
        {
            diagnostics.Error(DiagnosticCode.TypeMismatch, metric.Span, $"{problem}, which cannot start at 0", Help);
        }
        else if (metric.IsExported)
        {
            diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning, metric.Span, $"{problem}, so it is exported as 0", Help);
        }
    }

    private Node FindSeries(MetricTerm term) => term.Keys.Count switch
    {
        0 => Call.To(typeof(MetricAccess), nameof(MetricAccess.Only), _metrics[term.Metric]),
        <= RecentSeries.MaxLooseLabels => Call.To(
            typeof(MetricAccess), nameof(MetricAccess.FindBy), [_metrics[term.Metric], .. term.Keys.Select(LabelOf)]),
        _ => WithLabels(term, nameof(MetricAccess.Find)),
    };

    /// <summary>Pushes the labels of a series, and then calls a method that takes them off.</summary>
    private Node WithLabels(MetricTerm term, string method, params IReadOnlyList<Node> more)
    {
        Node call = Call.To(typeof(MetricAccess), method, [_metrics[term.Metric], .. more]);
        return term.Keys.Count == 0 ? call : new Block([.. term.Keys.Select(Push), call]);

        Node Push(Term key) => Call.To(typeof(MetricAccess), nameof(MetricAccess.PushLabel), LabelOf(key));
    }

    private Node LabelOf(Term key)
    {
        Node label = key.Type.Value.IsStorable ? TranslateTerm(key) : TranslateAs(key, MtailType.String);
        if (key is GroupTerm { Type.Value: MtailType.Int } && label is Call { Operands: [Node group] })
        {
            return Call.To(typeof(MetricAccess), nameof(MetricAccess.IntLabel), group).At(key.Span);
        }

        return label.Type.IsPrimitive
            ? Call.To(typeof(ConversionFunctions), nameof(ConversionFunctions.ToText), label)
            : label;
    }

    private Node TranslateRead(MetricTerm term)
    {
        MetricSymbol metric = term.Metric;
        if (metric.Type.Value == MtailType.Unknown && program.IsWhole)
        {
            string message = $"'{metric.Name}' is read, but nothing gives it a type";
            diagnostics.Error(DiagnosticCode.TypeMismatch, term.Span, message, "assign to it somewhere");
        }

        string getter = TypeOf(metric) switch
        {
            MtailType.Int => nameof(SeriesAccess.GetInt),
            MtailType.Float => nameof(SeriesAccess.GetFloat),
            _ => nameof(SeriesAccess.GetString),
        };
        return metric.Kind == MetricKind.Histogram
            ? RefuseHistogram(term, metric.Type.Value)
            : Call.To(typeof(SeriesAccess), getter, FindSeries(term));
    }

    private Node TranslateAssignment(Assignment assignment)
    {
        MetricTerm target = assignment.Target;
        if (assignment.Adds)
        {
            return TranslateAddition(target, assignment.Value);
        }

        Node series = FindSeries(target);
        Node value = TranslateFor(target.Metric, assignment.Value);
        if (target.Metric.Kind != MetricKind.Histogram)
        {
            return Call.To(typeof(SeriesAccess), nameof(SeriesAccess.Set), series, value);
        }

        Node observed = Coercions.Convert(value, MtailType.Float);
        return Call.To(typeof(SeriesAccess), nameof(SeriesAccess.Observe), _metrics[target.Metric], series, observed);
    }

    private Node TranslateAddition(MetricTerm target, Term amount)
    {
        if (target.Metric.Kind == MetricKind.Histogram)
        {
            return RefuseHistogram(target, MtailType.Int);
        }

        Node series = FindSeries(target);
        Node value = TranslateFor(target.Metric, amount);
        return Call.To(typeof(SeriesAccess), nameof(SeriesAccess.Add), series, value);
    }

    private Node TranslateFor(MetricSymbol metric, Term value)
    {
        MtailType type = TypeOf(metric);
        string advice = type == MtailType.Int ? ", so make that a Float too" : "";
        string reason = $"a metric's first use in the text fixes its type{advice}";
        return _coercions.Fit(TranslateTerm(value), type, value.Span, reason);
    }

    private Node TranslateDeletion(Deletion deletion) => deletion.AfterNanoseconds > 0
        ? WithLabels(deletion.Target, nameof(MetricAccess.DeleteAfter), Constant.Of(deletion.AfterNanoseconds))
        : WithLabels(deletion.Target, nameof(MetricAccess.Delete));

    private Node RefuseHistogram(MetricTerm term, MtailType type) =>
        _coercions.Refuse(
            FindSeries(term), type, term.Span, "a histogram has no single value", "observe a value with '='");
}
