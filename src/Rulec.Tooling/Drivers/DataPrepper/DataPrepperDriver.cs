using Rulec.Runtime.Json;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs an expression on JSON events.</summary>
internal sealed class DataPrepperDriver : IDriver
{
    public void Run(CompiledRule rule, RunSession session) =>
        ParallelEvents.Run(session, target => CreateHandler(rule, target));

    public ValueMap Run(CompiledRule rule, RuleCase ruleCase)
    {
        Context context = CreateContext(ruleCase);
        List<Value> values = [];
        foreach (Value fields in ruleCase.InputItems(ValueKind.Map))
        {
            context.Event = fields.AsMap();
            context.ClearErrors();
            values.Add(Evaluate(rule, context));
        }

        return new ValueMap { ["values"] = values };
    }

    private static JsonHandler CreateHandler(CompiledRule rule, RunSession session)
    {
        var context = new Context();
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

    private static Context CreateContext(RuleCase ruleCase)
    {
        var context = new Context { EventType = ruleCase.Option("event_type", ValueKind.String)?.AsString() };
        foreach (Value tag in ruleCase.Option("tags", ValueKind.List)?.AsList() ?? [])
        {
            context.Tags.Add(tag.Reference as string ?? throw new InvalidDataException("a tag must be a string"));
        }

        context.Metadata.SetAll(ruleCase.Option("metadata", ValueKind.Map)?.AsMap() ?? []);
        return context;
    }
}
