using Rulec.Files;
using Rulec.Runtime.Rules;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Measuring;

/// <summary>Reads a sample of events or of lines, and no more of it.</summary>
internal static class Samples
{
    /// <summary>An empty sample, for events that the caller reads.</summary>
    public static Sample<ValueMap> ForEvents(RuleDescription rule) =>
        new("event", BindEvents) { NeedsFreshState = rule.KeepsState };

    public static Sample OfEvents(RuleDescription rule, RunSession session)
    {
        Sample<ValueMap> sample = ForEvents(rule);
        if (!rule.NeedsInput)
        {
            sample.Add(items: 1, size: 1, () => []);
            return sample;
        }

        ReadJson(session, () => sample.IsFull, (json, _) =>
        {
            var context = new Context();
            context.LoadJson(json, session.Limits);
            sample.Add(items: 1, json.Length, context.Event.DeepCopy);
        });
        return sample;
    }

    public static Sample OfLines(RunSession session)
    {
        string? fileName = null;
        var sample = new Sample<string>("line", (rule, context) =>
        {
            context.FileName = fileName;
            return BindLines(rule.Mutator, context);
        });
        foreach (LineReader input in session.OpenInputs())
        {
            fileName = File.Exists(input.Position.Name) ? Path.GetFullPath(input.Position.Name) : input.Position.Name;
            while (!sample.IsFull && input.TryReadText(out ReadOnlyMemory<char> text))
            {
                string line = text.ToString();
                sample.Add(items: 1, line.Length, () => line);
            }
        }

        return sample;
    }

    private static void ReadJson(RunSession session, Func<bool> isFull, JsonHandler handle)
    {
        session.ReadDocuments(HandleUnlessFull, isFull);

        // One line may hold any number of documents.
        void HandleUnlessFull(ReadOnlySpan<byte> json, InputPosition at)
        {
            if (!isFull())
            {
                handle(json, at);
            }
        }
    }

    private static Action<ValueMap> BindEvents(CompiledRule rule, Context context)
    {
        Func<Context, bool>? test = rule.IsExpression ? rule.Predicate : null;
        Action<Context>? change = rule.IsExpression ? null : rule.Feeder;
        return fields =>
        {
            context.Event = fields;
            test?.Invoke(context);
            change?.Invoke(context);
        };
    }

    private static Action<string> BindLines(Action<Context> run, Context context) => line =>
    {
        context.Line = line.AsMemory();
        run(context);
    };
}
