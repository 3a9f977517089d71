using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Traces;
using Rulec.Server.Protocol;
using Rulec.Telemetry;

namespace Rulec.Server.Judging;

/// <summary>
/// The current version of the rules, and those before it whose traces may still wait. A span keeps what any of them
/// reads, so that a trace which began before an edit can be judged by the version that met its first span.
/// </summary>
internal sealed class RuleHistory
{
    private readonly (RuleVersion Version, long KeptUntil)[] _entries;
    private readonly RuleLimits _limits;
    private readonly long[] _ids;
    private readonly string[] _keys;
    private readonly WorkspacePool _workspaces;

    public RuleHistory(RuleVersion first, RuleLimits limits)
        : this([(first, long.MaxValue)], limits)
    {
    }

    private RuleHistory((RuleVersion Version, long KeptUntil)[] newestFirst, RuleLimits limits)
    {
        (_entries, _limits) = (newestFirst, limits);
        _ids = [.. Versions.Select(version => version.Id)];
        _keys = [.. Versions.SelectMany(version => version.Keys).Distinct()];
        FieldPath[] paths = [new("span.kind"), .. Versions.SelectMany(version => version.Paths)];
        _workspaces = new WorkspacePool(OtlpService.Traces, paths, limits);
    }

    private IEnumerable<RuleVersion> Versions => _entries.Select(entry => entry.Version);

    /// <summary>The history after an edit. The version that it replaces is kept for so long.</summary>
    public RuleHistory With(RuleVersion newest, TimeSpan keep)
    {
        long keptUntil = Environment.TickCount64 + (long)keep.TotalMilliseconds;
        return new([(newest, long.MaxValue), (_entries[0].Version, keptUntil), .. _entries[1..]], _limits);
    }

    public RuleHistory WithoutExpired()
    {
        long now = Environment.TickCount64;
        return _entries[^1].KeptUntil > now ? this : new([.. _entries.Where(each => each.KeptUntil > now)], _limits);
    }

    /// <summary>
    /// The spans of a request by trace, cut down to what the rules read. Those of no trace are under 0.
    /// </summary>
    /// <exception cref="RefusalException">The bytes are not a request of traces.</exception>
    public Dictionary<UInt128, StoredTrace> Cut(ReadOnlySpan<byte> bytes, OtlpEncoding encoding)
    {
        using Workspace workspace = _workspaces.Load(bytes, encoding);
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        Dictionary<UInt128, StoredTrace> traces = [];
        foreach (SpanData span in workspace.Scopes.SelectMany(scope => scope.Spans))
        {
            BinaryPrimitives.TryReadUInt128BigEndian(span.TraceId, out UInt128 id);
            buffer.SetLength(0);
            SpanCodec.Write(writer, span, _ids, RuleVersion.Select(span.Attributes, _keys));
            ref StoredTrace? trace = ref CollectionsMarshal.GetValueRefOrAddDefault(traces, id, out _);
            (trace ??= new StoredTrace(id, [])).Spans.Add(new StoredSpan(KeyOf(span), buffer.ToArray()));
        }

        return traces;
    }

    /// <summary>The signals of some traces.</summary>
    public List<ValueMap> Judge(IEnumerable<StoredTrace> traces)
    {
        var context = new Context();
        List<ValueMap> signals = [];
        foreach (StoredTrace stored in traces.Where(trace => trace.Spans.Count > 0))
        {
            (SpanData Span, List<long> Versions)[] spans = [.. stored.Spans.Select(span => SpanCodec.Read(span.Bytes))];
            RuleVersion? version = Versions
                .Where(each => spans.All(span => span.Versions.Exists(each.ReadsTheSameAs)))
                .OrderByDescending(each => each.Id == spans[0].Versions[0])
                .FirstOrDefault();

            // Nodes with different rules have stored the spans, and what one of them reads may be missing.
            var trace =
                new GatheredTrace(stored.Id) { Gaps = stored.Gaps | (version is null ? TraceGaps.LostInput : 0) };
            trace.Spans.AddRange(spans.Select(span => span.Span));
            (version ?? _entries[0].Version).Judge(trace, context, signals);
        }

        return signals;
    }

    // A client and a server may share the id of a span, as in Zipkin. One without an id cannot be known again.
    private static ulong KeyOf(SpanData span) =>
        BinaryPrimitives.TryReadInt64BigEndian(span.SpanId, out long id) && id != 0
        ? XxHash3.HashToUInt64(MemoryMarshal.AsBytes(span.Name.AsSpan()), seed: id) + (ulong)span.Kind
        : (ulong)Random.Shared.NextInt64();
}
