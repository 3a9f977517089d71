using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Measuring;

/// <summary>Reads a sample of each kind of input, and no more of it.</summary>
internal static class Samples
{
    public static Sample OfEvents(RuleDescription rule, RunSession session)
    {
        var sample = new Sample<ValueMap>("event", BindEvents) { NeedsFreshState = rule.KeepsState };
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

    public static Sample OfRequests(RuleDescription rule, RunSession session)
    {
        var sample = new Sample<OtlpRequest>("item", BindRequests);
        ReadJson(session, () => sample.IsFull, (json, _) =>
        {
            byte[] text = json.ToArray();
            sample.Add(CountItems(Parse(), rule.Level), text.Length, Parse);

            OtlpRequest Parse() => OtlpRequest.FromJson(text, session.Limits);
        });
        return sample;
    }

    public static Sample OfTraces(RunSession session)
    {
        var sample = new Sample<List<SpanData>>("trace", BindTraces);
        var gatherer = new TraceGatherer(long.MaxValue, trace => sample.Add(items: 1, trace.Size, () => trace.Spans));
        long size = 0;
        ReadJson(session, () => size >= Sample.MaxSize, (json, _) =>
        {
            IEnumerable<ScopeData> scopes =
                OtlpRequest.FromJson(json, session.Limits).Resources.SelectMany(group => group.Scopes);
            foreach (SpanData span in scopes.SelectMany(scope => scope.Spans))
            {
                gatherer.TryAdd(span);
            }

            size += json.Length;
        });
        gatherer.Flush();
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

    /// <summary>The items of a rule's level or, for a Collector file, the log records, spans or data points.</summary>
    private static int CountItems(OtlpRequest request, ItemLevel? level)
    {
        ItemWalk walk = new Context().WalkOver(request, level ?? request.Signal switch
        {
            Signal.Traces => ItemLevel.Span,
            Signal.Metrics => ItemLevel.DataPoint,
            _ => ItemLevel.Log,
        });
        int count = 0;
        while (walk.MoveNext())
        {
            count++;
        }

        return count;
    }

    private static Action<ValueMap> BindEvents(CompiledRule rule, Context context)
    {
        Func<Context, bool>? test = rule.IsExpression ? rule.Predicate : null;
        Action<Context>? change = rule.IsExpression ? null : rule.Mutator;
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

    private static Action<List<SpanData>> BindTraces(CompiledRule rule, Context context)
    {
        Func<Context, bool> test = rule.Predicate;
        return spans =>
        {
            context.Trace = spans;
            test(context);
        };
    }

    private static Action<OtlpRequest> BindRequests(CompiledRule rule, Context context)
    {
        if (!rule.IsExpression)
        {
            return request => request.Apply(rule, context);
        }

        Func<Context, bool> test = rule.Predicate;
        return request =>
        {
            for (ItemWalk walk = context.WalkOver(request, rule.OttlContext!.Value); walk.MoveNext();)
            {
                test(context);
            }
        };
    }
}
