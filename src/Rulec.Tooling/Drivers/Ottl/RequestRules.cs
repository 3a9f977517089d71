using Rulec.Dialects.Ottl;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;
using Rulec.Telemetry;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>What <c>rulec run</c> does to each request. It serves one thread at a time.</summary>
internal sealed class RequestRules(CompiledRule rule)
{
    private readonly Context _context = new();

    public static Value Evaluate(CompiledRule rule, Context context) =>
        rule.Predicate(context) is var holds && context.HasFailed ? ValueComparison.ErrorMarker : holds;

    /// <summary>Runs the rule, and says whether what is left of the request is to be written.</summary>
    public bool Run(OtlpRequest request, InputPosition at, RunSession session)
    {
        if (rule.OttlContext is { } level && request.Signal != Signal.None && !ItemWalk.IsPartOf(level, request.Signal))
        {
            string signal = EnumNames.Of(request.Signal);
            session.OddInput(
                at, $"the request holds {signal}, and the rules run in the {Contexts.NameOf(level)} context");
        }

        return rule.IsExpression ? Filter(request, at, session) : Transform(request, at, session);
    }

    private bool Transform(OtlpRequest request, InputPosition at, RunSession session)
    {
        ItemWalk walk = _context.Walk;
        walk.Leaving = () => Finish(walk, at, session);
        bool isKept = request.Apply(rule, _context);
        if (_context.HasFailed)
        {
            // Half a redaction must not pass for a whole one.
            Finish(walk, at, session);
            string setting = rule.OttlContext is null ? "'error_mode: ignore'" : "--error-mode ignore";
            session.Drop(at, $"the request is dropped, as the Collector would drop it; {setting} keeps it");
        }

        return isKept;
    }

    private bool Filter(OtlpRequest request, InputPosition at, RunSession session)
    {
        bool hasMatch = false;
        ItemLevel level = rule.OttlContext!.Value;
        ItemWalk walk = _context.WalkOver(request, level);
        while (walk.MoveNext())
        {
            Value result = Evaluate(rule, _context);
            if (session.PrintsValues)
            {
                session.WriteLine(result.ToString());
            }
            else if (result == true)
            {
                hasMatch = true;
            }
            else
            {
                walk.Remove();
            }

            Finish(walk, at, session);
        }

        RemoveEmptyParents(request, level);
        return hasMatch;
    }

    private static void RemoveEmptyParents(OtlpRequest request, ItemLevel level)
    {
        foreach (ResourceData resource in request.Resources)
        {
            foreach (ScopeData scope in resource.Scopes)
            {
                scope.Spans.RemoveAll(span => level == ItemLevel.SpanEvent && span.Events.Count == 0);
                scope.Metrics.RemoveAll(metric => level == ItemLevel.DataPoint && metric.DataPoints.Count == 0);
            }

            resource.Scopes.RemoveAll(
                scope => level > ItemLevel.Scope && scope is { Logs: [], Spans: [], Metrics: [] });
        }

        request.Resources.RemoveAll(resource => level > ItemLevel.Resource && resource.Scopes.Count == 0);
    }

    private void Finish(ItemWalk walk, InputPosition at, RunSession session)
    {
        if (_context.ErrorCount > 0 || session.ItemFinished is not null)
        {
            session.Finish(_context, at, walk.Position);
        }
    }
}
