using System.Text;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;
using Rulec.Runtime.Rules;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Measuring;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs a pipeline or an expression on events, which are JSON unless the pipeline says otherwise.</summary>
internal sealed class TqlDriver : IDriver
{
    private const string PrintedKey = "tql";

    public IReadOnlyList<string> OutputFormats { get; } = ["json", PrintedKey];

    public void Run(CompiledRule rule, RunSession session)
    {
        RuleDescription description = rule.Description;
        if (description.Writer is { } writer && session.OutputFormat is not null)
        {
            session.Fail($"rulec: the pipeline ends with '{writer.Name}', so it takes no --output.");
            return;
        }

        if (description is { NeedsInput: true, KeepsState: false }
            && description is { Reader: null or { IsPlainJson: true }, Writer: null or { IsPlainJson: true } })
        {
            ParallelEvents.Run(session, target => new TqlRun(rule, target).RunOn);
            return;
        }

        var run = new TqlRun(rule, session);
        if (!description.NeedsInput)
        {
            run.RunOn("{}"u8, new InputPosition("the events of 'from'", Line: 0));
        }
        else if (description.Reader is { IsPlainJson: false } format)
        {
            new EventDecoder(format, session, run.RunOn, isDone: () => rule.Host.IsFinished).ReadAll();
        }
        else
        {
            session.ReadDocuments(run.RunOn, isDone: () => rule.Host.IsFinished);
        }

        run.End();
    }

    public Sample ReadSample(RuleDescription rule, RunSession session)
    {
        if (rule.Reader is not { IsPlainJson: false } format)
        {
            return Samples.OfEvents(rule, session);
        }

        Sample<ValueMap> sample = Samples.ForEvents(rule);
        new EventDecoder(format, session, Add, isDone: () => sample.IsFull).ReadAll();
        return sample;

        void Add(ValueMap fields, string name, InputPosition at) =>
            sample.Add(items: 1, fields.ToString().Length, fields.DeepCopy);
    }

    public ValueMap Run(CompiledRule rule, RuleCase ruleCase)
    {
        var printed = new StringBuilder();
        List<Value> values = [];
        foreach (Context context in TqlCaseInput.Of(rule.Description, ruleCase))
        {
            if (rule.IsExpression)
            {
                ReadOnlySpan<byte> json = new EventWriter().ToJson(rule.Evaluator(context), input: []);
                values.Add(JsonValueReader.Parse(json, ruleCase.Limits.UsableDepth));
                context.IsDropped = !rule.Predicate(context);
            }
            else
            {
                rule.Feeder(context);
            }

            Print(context, printed);
        }

        foreach (Context released in rule.End(new Context()))
        {
            Print(released, printed);
        }

        if (rule.Refusal is { } refusal)
        {
            throw new InvalidDataException(refusal);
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

    private static void Print(Context context, StringBuilder printed)
    {
        foreach (ValueMap output in context.Outputs)
        {
            printed.AppendTql(output).Append('\n');
        }
    }
}
