using Rulec.Runtime.Json;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs an expression, or the processors of a pipeline, on JSON events.</summary>
internal sealed class DataPrepperDriver : IDriver
{
    public IReadOnlyList<string> OutputFormats => [PipelineRun.Events];

    public void Run(CompiledRule rule, RunSession session)
    {
        if (!rule.IsExpression)
        {
            PipelineRun.Run(rule, routes: null, session);
            return;
        }

        session.Envelope.WarnIfUnset(rule.Reads, rule.Writes, session);
        ParallelEvents.Run(session, target => CreateHandler(rule, target));
    }

    public ValueMap Run(CompiledRule rule, RuleCase ruleCase)
    {
        var context = new Context();
        EventEnvelope envelope = EnvelopeOf(ruleCase);
        List<Value> values = [];
        foreach (Value fields in ruleCase.InputItems(ValueKind.Map))
        {
            context.Event = fields.AsMap();
            context.ClearErrors();
            envelope.ApplyTo(context);
            values.Add(rule.IsExpression ? Evaluate(rule, context) : Process(rule, context));
        }

        return new ValueMap { ["values"] = values };
    }

    private static JsonHandler CreateHandler(CompiledRule rule, RunSession session)
    {
        var context = new Context();
        session.Envelope.ApplyTo(context);
        var wanted = FieldSelection.Covering(rule.Reads);
        return (json, at) =>
        {
            context.LoadJson(json, session.Limits, wanted);
            if (session.PrintsValues)
            {
                session.WriteLine(Evaluate(rule, context).ToString());
            }
            else if (rule.Predicate(context))
            {
                session.WriteLine(json);
            }

            session.Finish(context, at);
        };
    }

    private static Value Evaluate(CompiledRule rule, Context context)
    {
        Value value = rule.Evaluator(context);
        return context.ErrorCount > 0 ? ValueComparison.ErrorMarker : value;
    }

    /// <summary>The event as the processors leave it, or null if they drop it.</summary>
    private static Value Process(CompiledRule rule, Context context)
    {
        rule.Mutator(context);
        return context.IsDropped ? Value.Null : context.Event;
    }

    private static EventEnvelope EnvelopeOf(RuleCase ruleCase) => new(
        (ruleCase.Option("tags", ValueKind.List)?.AsList() ?? []).ConvertAll(
            tag => tag.Reference as string ?? throw new InvalidDataException("a tag must be a string")),
        ruleCase.Option("metadata", ValueKind.Map)?.AsMap() ?? [],
        ruleCase.Option("event_type", ValueKind.String)?.AsString());
}
