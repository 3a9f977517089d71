using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// A metric and those that editors have made from it. Statements run on new metrics too, so one that matches its own
/// result would never end; the family counts such generations, and stops them.
/// </summary>
internal sealed class MetricFamily(MetricData founder)
{
    private const int MaxIndirectMembers = 100;

    private readonly HashSet<(MetricData Parent, string Suffix)> _made = [];
    private readonly MetricData _founder = founder;
    private int _indirectMembers;

    public static MetricFamily Of(MetricData metric) => metric.Family ??= new MetricFamily(metric);

    /// <summary>Adds a metric that was made from the current one to the end of its scope.</summary>
    public static void Add(Context context, MetricData made, ErrorSink errors)
    {
        MetricFamily family = Of(context.Metric);
        if (context.Request is null)
        {
            errors.Fail("a metric can only be added to a request");
        }
        else if (context.Metric != family._founder && ++family._indirectMembers > MaxIndirectMembers)
        {
            errors.Fail("new metrics keep giving rise to more; add a 'where' that the new metric does not match");
        }
        else
        {
            made.Family = family;
            context.Scope.Metrics.Add(made);
        }
    }

    /// <summary>Whether this is the first time that a metric with this suffix is made from the parent.</summary>
    public bool IsFirst(MetricData parent, string suffix) => _made.Add((parent, suffix));
}
