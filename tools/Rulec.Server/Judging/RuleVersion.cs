using System.IO.Hashing;
using System.Security.Cryptography;
using System.Text;
using Rulec.Runtime.Traces;
using Rulec.Server.Reporting;
using Rulec.Telemetry;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Requests;

namespace Rulec.Server.Judging;

/// <summary>One version of the file of <c>--judge</c>.</summary>
internal sealed class RuleVersion
{
    // The label 'pipeline' of its counts.
    private const string Stage = "judge";
    private const int SignalIdBytes = 16;

    private readonly TraceJudge _judge;
    private readonly string _name;
    private readonly string _text;
    private readonly Dictionary<string, (Counter Evaluated, Counter Matched)> _counters;
    private readonly Counter _failed;
    private readonly Log _log;

    public RuleVersion(string name, CompiledRule rule, RuleLimits limits, Metrics metrics, Log log)
    {
        (_name, _text, _log) = (name, rule.Source.Trim(), log);
        _judge = new TraceJudge(rule, limits);
        _failed = metrics.Count(Family.Failed, name, Stage);
        _counters = (_judge.Library?.Select(member => member.Rule.Id) ?? [name]).ToDictionary(
            id => id, id => (metrics.Count(Family.Evaluated, id, Stage), metrics.Count(Family.Matched, id, Stage)));
        Keys = [.. SlimGatherer.KeysOf(rule.Description)];
        Paths = SlimGatherer.InterestOf(rule.Description).Paths;
        Id = ((long)Hash(string.Join('\0', Keys.Order(StringComparer.Ordinal))) << 32) | Hash(_text);
    }

    /// <summary>The same on every node: a hash of the attributes that it reads, and then one of its text.</summary>
    public long Id { get; }

    /// <summary>The attributes that it reads.</summary>
    public string[] Keys { get; }

    public IReadOnlyList<FieldPath> Paths { get; }

    /// <summary>Those of some keys that a map has.</summary>
    public static ValueMap Select(ValueMap attributes, string[] keys)
    {
        ValueMap selected = [];
        foreach (string key in keys)
        {
            if (attributes.TryGetValue(key, out Value value))
            {
                selected.Append(key, value);
            }
        }

        return selected;
    }

    /// <summary>Whether a span that was cut down for a version has all that this one reads.</summary>
    public bool ReadsTheSameAs(long version) => version >> 32 == Id >> 32;

    /// <summary>Adds the trace's signals to a list, as the keys of their lines.</summary>
    public void Judge(GatheredTrace trace, Context context, List<ValueMap> signals)
    {
        // A signal shows the attributes of this version alone, in the order that it reads them.
        foreach (SpanData span in trace.Spans.Where(span => span.Attributes.Count > 0))
        {
            span.Attributes.Refill(Select(span.Attributes, Keys));
        }

        context.ClearErrors();
        _judge.Judge(trace, context, signal =>
        {
            string? member = _judge.Library is null ? null : signal["id"].AsString();
            _counters[member ?? _name].Matched.Add();
            byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{TraceJudge.IdOf(trace)} {member ?? _text}"));
            signal["signalId"] = Convert.ToHexStringLower(hash, 0, SignalIdBytes);
            signals.Add(signal);
        });
        foreach ((Counter evaluated, _) in _counters.Values)
        {
            evaluated.Add();
        }

        if (context.ErrorCount > 0)
        {
            _failed.Add(context.ErrorCount);
            _log.RuleFailures(context.Errors);
        }
    }

    private static uint Hash(string text) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(text));
}
