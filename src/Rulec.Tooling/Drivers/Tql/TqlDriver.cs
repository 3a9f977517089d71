using System.Text;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs a pipeline or an expression on JSON events.</summary>
internal sealed class TqlDriver : IDriver
{
    private const string PrintedKey = "tql";

    public IReadOnlyList<string> OutputFormats { get; } = ["json", PrintedKey];

    public void Run(CompiledRule rule, RunSession session)
    {
        if (rule.Description is { NeedsInput: true, KeepsState: false })
        {
            ParallelEvents.Run(session, target => new TqlRun(rule, target).RunOn);
            return;
        }

        var run = new TqlRun(rule, session);
        if (rule.Description.NeedsInput)
        {
            session.ReadDocuments(run.RunOn, isDone: () => rule.Host.IsFinished);
        }
        else
        {
            run.RunOn("{}"u8, new InputPosition("the events of 'from'", Line: 0));
        }
    }

    public ValueMap Run(CompiledRule rule, RuleCase ruleCase)
    {
        var printed = new StringBuilder();
        List<Value> values = [];
        foreach (Value fields in rule.Description.NeedsInput ? ruleCase.InputItems(ValueKind.Map) : [new ValueMap()])
        {
            var context = new Context { Event = fields.AsMap() };
            if (rule.IsExpression)
            {
                ReadOnlySpan<byte> json = new EventWriter().ToJson(rule.Evaluator(context), input: []);
                values.Add(JsonValueReader.Parse(json, ruleCase.Limits.UsableDepth));
                context.IsDropped = !rule.Predicate(context);
            }
            else
            {
                rule.Mutator(context);
            }

            foreach (ValueMap output in context.Outputs)
            {
                printed.AppendTql(output).Append('\n');
            }
        }

        var actual = new ValueMap { [PrintedKey] = printed.ToString() };
        if (rule.IsExpression)
        {
            actual["values"] = values;
        }

        return actual;
    }

    public IEnumerable<string> Compare(ValueMap expected, ValueMap actual)
    {
        ValueMap others = expected.DeepCopy();
        if (!others.Remove(PrintedKey))
        {
            return ValueComparison.Differences(expected, actual);
        }

        return expected[PrintedKey].TryGetString(out string? printed)
            ? PrintedEvents.Differences(printed, actual[PrintedKey].AsString())
                .Concat(ValueComparison.Differences(others, actual))
            : throw new InvalidDataException($"'{PrintedKey}' must be a string");
    }
}
