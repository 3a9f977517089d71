using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Measuring;

/// <summary>Reads a sample of OTLP, as the items of its requests or as traces.</summary>
internal static class RequestSamples
{
    public static Sample OfItems(RuleDescription rule, RunSession session)
    {
        var interest = Interest.Of(rule);
        List<SavedRequest> saved = [];
        var sample = new Sample<OtlpRequest>("item", BindRequests) { BindStages = BindStages };
        RequestReader.ReadAll(session, interest, Add, () => sample.IsFull);
        return sample;

        void Add(OtlpRequest request, InputPosition at)
        {
            if (CountItems(request, rule.Level) is > 0 and int items)
            {
                var copy = new SavedRequest(request) { Items = items };
                OtlpRequest Parse() => copy.LoadInto(interest.CreateRequest(session.Limits));
                sample.Add(items, copy.Length, Parse);
                saved.Add(copy);
            }
        }

        Action<StageClock> BindStages(CompiledRule compiled, int parts)
        {
            OtlpRequest request = interest.CreateRequest(session.Limits);
            Action<OtlpRequest> run = BindRequests(compiled, new Context());
            return clock =>
            {
                for (int part = 0; part < parts; part++)
                {
                    saved[part].LoadInto(request);
                    clock.End(Stage.Reading);
                    run(request);
                    clock.End(Stage.Rules);
                    request.Encode(request.ReadFrom);
                    clock.End(Stage.Writing);
                    clock.Items += saved[part].Items;
                }
            };
        }
    }

    public static Sample OfTraces(RuleDescription rule, RunSession session)
    {
        Interest interest = SlimGatherer.InterestOf(rule);
        List<SavedRequest> saved = [];
        var sample = new Sample<List<SpanData>>("trace", BindTraces) { BindStages = BindStages };
        var gatherer = new SlimGatherer(
            rule, long.MaxValue, trace => sample.Add(items: 1, trace.Size, () => trace.Spans));
        long size = 0;
        RequestReader.ReadAll(session, interest, Add, () => size >= Sample.MaxSize);
        gatherer.Flush();
        return sample;

        void Add(OtlpRequest request, InputPosition at)
        {
            saved.Add(new SavedRequest(request));
            gatherer.Add(request);
            size += saved[^1].Length;
        }

        // The requests may hold more traces than the sample has room for, so only a share of them is read.
        Action<StageClock> BindStages(CompiledRule compiled, int parts)
        {
            OtlpRequest request = interest.CreateRequest(session.Limits);
            Action<List<SpanData>> run = BindTraces(compiled, new Context());
            return clock =>
            {
                List<GatheredTrace> traces = [];
                var fresh = new SlimGatherer(rule, long.MaxValue, traces.Add);
                for (int next = 0; next < saved.Count && fresh.Count < parts; next++)
                {
                    fresh.Add(saved[next].LoadInto(request));
                }

                fresh.Flush();
                clock.End(Stage.Reading);
                traces.ForEach(trace => run(trace.Spans));
                clock.End(Stage.Rules);
                clock.Items = traces.Count;
            };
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

    private sealed class SavedRequest(OtlpRequest original)
    {
        private readonly byte[] _bytes = original.Encode(original.ReadFrom).ToArray();
        private readonly OtlpEncoding _encoding = original.ReadFrom;
        private readonly Signal _signal = original.Signal;

        public int Length => _bytes.Length;

        public int Items { get; init; }

        public OtlpRequest LoadInto(OtlpRequest request)
        {
            request.Load(_bytes, _encoding, _signal);
            return request;
        }
    }
}
