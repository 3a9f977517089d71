using Rulec.Cases;
using Rulec.Input;
using Rulec.Running;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Dialects.Ottl;

/// <summary>What <c>rulec run</c> does with each request.</summary>
internal sealed class RequestRun(CompiledRule rule, RunSession session)
{
    private readonly Context _context = new();
    private readonly ItemLevel _level = rule.OttlContext!.Value;

    /// <summary>Whether an error propagated. One that the error mode ignores is recorded as a warning.</summary>
    public static bool HasFailed(Context context) => context.ErrorCount > 0 && context.Errors[^1].Severity == Severity.Error;

    public static Value Evaluate(CompiledRule rule, Context context) =>
        rule.Predicate(context) is var holds && HasFailed(context) ? ValueComparison.ErrorMarker : holds;

    public void Handle(OtlpRequest request, InputPosition at)
    {
        Signal wanted = ItemWalk.SignalOf(_level);
        if (wanted != Signal.None && request.Signal != Signal.None && request.Signal != wanted)
        {
            session.OddInput(at, $"the request holds {request.Signal.ToString().ToLowerInvariant()}, and the rules run in the {Contexts.NameOf(_level)} context");
        }

        bool hasOutput = rule.IsExpression ? Filter(request, at) : Transform(request, at);
        if (hasOutput)
        {
            session.WriteLine(request.ToJson());
        }
    }

    private bool Transform(OtlpRequest request, InputPosition at)
    {
        ItemWalk walk = _context.WalkOver(request, _level);
        while (walk.MoveNext())
        {
            rule.Mutator(_context);
            bool hasFailed = HasFailed(_context);
            Finish(walk, at);
            if (hasFailed)
            {
                // Half a redaction must not pass for a whole one.
                session.BadInput(at, "the request is dropped, as the Collector would drop it; --error-mode ignore keeps it");
                return false;
            }
        }

        return true;
    }

    private bool Filter(OtlpRequest request, InputPosition at)
    {
        bool hasMatch = false;
        ItemWalk walk = _context.WalkOver(request, _level);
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

            Finish(walk, at);
        }

        RemoveEmptyParents(request);
        return hasMatch;
    }

    private void RemoveEmptyParents(OtlpRequest request)
    {
        foreach (ResourceData resource in request.Resources)
        {
            foreach (ScopeData scope in resource.Scopes)
            {
                scope.Spans.RemoveAll(span => _level == ItemLevel.SpanEvent && span.Events.Count == 0);
                scope.Metrics.RemoveAll(metric => _level == ItemLevel.DataPoint && metric.DataPoints.Count == 0);
            }

            resource.Scopes.RemoveAll(scope => _level > ItemLevel.Scope && scope.Logs.Count + scope.Spans.Count + scope.Metrics.Count == 0);
        }

        request.Resources.RemoveAll(resource => _level > ItemLevel.Resource && resource.Scopes.Count == 0);
    }

    private void Finish(ItemWalk walk, InputPosition at)
    {
        if (_context.ErrorCount > 0 || session.ItemFinished is not null)
        {
            session.Finish(_context, at, walk.Position);
        }
    }
}
