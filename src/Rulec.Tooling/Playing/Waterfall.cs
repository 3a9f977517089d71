using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Tooling.Playing;

/// <summary>Lays out a trace: each span below its parent, and siblings by their starts.</summary>
internal static class Waterfall
{
    /// <summary>Of a long trace, the causes and as many of the first other spans as there is room for.</summary>
    public static Bar[] Of(WholeSpan[] trace, Func<SpanData, bool> isCause)
    {
        long origin = trace.Select(span => span.Data.StartTimeUnixNano).Where(time => time != 0).DefaultIfEmpty().Min();
        Bar[] bars = [.. InTreeOrder(trace).Select(placed => ToBar(placed.Span, placed.Depth))];
        int room = Bounds.RowsOfAnItem - bars.Count(bar => bar.IsCause);
        return [.. bars.Where(bar => bar.IsCause || room-- > 0)];

        Bar ToBar(WholeSpan span, int depth)
        {
            SpanData data = span.Data;
            bool isTimed = data.StartTimeUnixNano != 0;
            return new Bar(
                Bounds.Cut(data.Name),
                Bounds.Cut(span.Service),
                depth,
                Start: isTimed ? data.StartTimeUnixNano - origin : 0,
                Duration: isTimed ? Math.Max(0, data.EndTimeUnixNano - data.StartTimeUnixNano) : 0,
                isCause(data),
                Bounds.Cut(string.Join("  ", data.Attributes.Select(pair => $"{pair.Key}={pair.Value}"))));
        }
    }

    private static IEnumerable<(WholeSpan Span, int Depth)> InTreeOrder(WholeSpan[] trace)
    {
        WholeSpan[] byStart = [.. trace.OrderBy(span => span.Data.StartTimeUnixNano)];
        ILookup<string?, WholeSpan> children = byStart.ToLookup(span => IdOf(span.Data.ParentSpanId));
        HashSet<string> ids = [.. trace.Select(span => IdOf(span.Data.SpanId)).OfType<string>()];
        HashSet<WholeSpan> placed = [];
        HashSet<string> opened = [];

        // After the roots come any spans that are their own ancestors.
        foreach (WholeSpan root in byStart.OrderBy(span => IdOf(span.Data.ParentSpanId) is { } id && ids.Contains(id)))
        {
            Stack<(WholeSpan Span, int Depth)> pending = new([(root, 0)]);
            while (pending.TryPop(out (WholeSpan Span, int Depth) next))
            {
                if (!placed.Add(next.Span))
                {
                    continue;
                }

                yield return next;
                bool opens = IdOf(next.Span.Data.SpanId) is { } id && opened.Add(id);
                foreach (WholeSpan child in opens ? children[IdOf(next.Span.Data.SpanId)].Reverse() : [])
                {
                    pending.Push((child, next.Depth + 1));
                }
            }
        }
    }

    private static string? IdOf(byte[] id) => OtlpIds.IsUnset(id) ? null : Convert.ToHexString(id);
}
