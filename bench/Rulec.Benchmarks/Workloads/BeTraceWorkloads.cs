using System.Collections.Frozen;
using Rulec.Telemetry;

namespace Rulec.Benchmarks.Workloads;

/// <summary>Rules over traces of 20 spans. The hand-written loops also read the spans once and stop early.</summary>
internal static class BeTraceWorkloads
{
    private const int SpansPerTrace = 20;

    private static readonly CompileOptions Options = new() { Dialect = Dialect.BeTrace };
    private static readonly FieldKey Amount = new("amount");
    private static readonly FieldKey Currency = new("currency");

    private static readonly string[] Names =
    [
        "http.request", "http.response", "http.retry", "db.query", "db.connect", "cache.get", "cache.set",
        "auth.check", "payment.charge", "fraud.check", "audit.log", "queue.publish", "queue.receive", "render",
        "cart.load", "stock.reserve", "email.send", "tax.calculate", "session.load", "dns.lookup",
    ];

    private static readonly string[] Banned =
        [.. Enumerable.Range(0, 999).Select(index => $"legacy.call_{index}"), "email.send"];

    private static readonly FrozenSet<string> BannedSet = Banned.ToFrozenSet(StringComparer.Ordinal);

    public static IEnumerable<Workload> All =>
    [
        Create(
            "betrace requires",
            "trace.has(payment.charge).where(amount > 1000).where(currency == USD) and not trace.has(fraud.check)",
            HasUncheckedCharge),
        Create("betrace count", "trace.count(http.retry) > 1", RetriesTwice),
        Create(
            "betrace clauses",
            "when { db.query } always { count(http.request) == count(http.response) } never { email.send }",
            BreaksClauses),
        Create("betrace 1,000 terms", string.Join(" or ", Banned.Select(name => $"trace.has({name})")), CallsBanned),
    ];

    private static PredicateWorkload Create(string name, string source, Func<Context, bool> handWritten) =>
        new(name, source, Options) { CreateItem = CreateTrace, HandWritten = handWritten };

    private static Context CreateTrace(Random random)
    {
        var context = new Context();
        for (int index = 0; index < SpansPerTrace; index++)
        {
            // A copy, as a name read from input is not the rule's own string.
            var span = new SpanData { Name = new string(Names[random.Next(Names.Length)]) };
            span.Attributes["currency"] = random.Next(4) == 0 ? "EUR" : "USD";
            span.Attributes["amount"] = random.Next(3000);
            context.Trace.Add(span);
        }

        return context;
    }

    private static bool HasUncheckedCharge(Context context)
    {
        bool hasCharge = false;
        foreach (SpanData span in context.Trace)
        {
            if (span.Name == "payment.charge")
            {
                hasCharge = hasCharge
                    || (span.Attributes[Amount].TryGetInt(out long amount) && amount > 1000
                        && span.Attributes[Currency].TryGetString(out string? currency) && currency == "USD");
            }
            else if (span.Name == "fraud.check")
            {
                return false;
            }
        }

        return hasCharge;
    }

    private static bool RetriesTwice(Context context)
    {
        int retries = 0;
        foreach (SpanData span in context.Trace)
        {
            if (span.Name == "http.retry" && ++retries > 1)
            {
                return true;
            }
        }

        return false;
    }

    private static bool BreaksClauses(Context context)
    {
        bool hasQuery = false;
        bool hasEmail = false;
        int unanswered = 0;
        foreach (SpanData span in context.Trace)
        {
            switch (span.Name)
            {
                case "db.query": hasQuery = true; break;
                case "email.send": hasEmail = true; break;
                case "http.request": unanswered++; continue;
                case "http.response": unanswered--; continue;
                default: continue;
            }

            if (hasQuery && hasEmail)
            {
                return true;
            }
        }

        return hasQuery && unanswered != 0;
    }

    private static bool CallsBanned(Context context)
    {
        foreach (SpanData span in context.Trace)
        {
            if (BannedSet.Contains(span.Name))
            {
                return true;
            }
        }

        return false;
    }
}
