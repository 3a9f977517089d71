using System.Globalization;
using System.Runtime.InteropServices;

namespace Rulec.Benchmarks.Workloads;

/// <summary>
/// Programs over the lines of a web server. The hand-written code also does what an exporter needs: it holds a lock for
/// each line, and notes when each value last changed.
/// </summary>
internal static class MtailWorkloads
{
    private static readonly CompileOptions Options = new() { Dialect = Dialect.Mtail };

    public static IEnumerable<Workload> All =>
    [
        Create(
            "mtail counter",
            """
            counter admin_total
            /\/admin\// {
              admin_total++
            }
            """,
            static () => new AdminCounter().Enter()),
        Create(
            "mtail labels",
            """
            counter bytes_total by method
            /^\S+ (?P<method>[A-Z]+) \S+ \d{3} (?P<bytes>\d+)$/ {
              bytes_total[$method] += $bytes
            }
            """,
            static () => new BytesByMethod().Enter()),
    ];

    private static MutatorWorkload Create(string name, string source, Func<Contender> handWritten) =>
        new(name, source, Options)
        {
            CreateItem = CreateLine,
            HandWritten = handWritten,
            Outcome = static (rule, _) => Describe(rule.Metrics.Snapshot().Select(
                sample => (string.Concat(sample.Labels.Select(label => label.Value)), (long)sample.Value))),
        };

    private static Context CreateLine(Random random)
    {
        ValueMap fields = Events.Create(random).Event;
        string Text(string name) => fields[name].AsString();
        return Context.FromLine(
            $"{Text("client")} {Text("method")} {Text("path")} {fields["status"]} {fields["bytes"]}");
    }

    private static string Describe(IEnumerable<(string Label, long Value)> samples) =>
        string.Join(' ', samples.OrderBy(sample => sample.Label, StringComparer.Ordinal));

    private struct Total
    {
        public long Value;
        public DateTime Changed;

        public void Add(long amount) => (Value, Changed) = (Value + amount, DateTime.UtcNow);
    }

    private sealed class AdminCounter
    {
        private readonly Lock _gate = new();
        private Total _total;

        public Contender Enter() => new(Run, _ => Describe([("", _total.Value)]));

        private void Run(Context context)
        {
            lock (_gate)
            {
                if (context.Line.Span.Contains("/admin/", StringComparison.Ordinal))
                {
                    _total.Add(1);
                }
            }
        }
    }

    private sealed class BytesByMethod
    {
        private const int StatusLength = 3;

        private readonly Lock _gate = new();
        private readonly Dictionary<string, Total>.AlternateLookup<ReadOnlySpan<char>> _totals =
            new Dictionary<string, Total>().GetAlternateLookup<ReadOnlySpan<char>>();

        public Contender Enter() =>
            new(Run, _ => Describe(_totals.Dictionary.Select(entry => (entry.Key, entry.Value.Value))));

        private static bool TryTakeWord(ref ReadOnlySpan<char> rest, out ReadOnlySpan<char> word)
        {
            int space = rest.IndexOf(' ');
            word = rest[..Math.Max(space, 0)];
            rest = rest[(space + 1)..];
            return space > 0;
        }

        private void Run(Context context)
        {
            ReadOnlySpan<char> rest = context.Line.Span;
            lock (_gate)
            {
                if (TryTakeWord(ref rest, out _)
                    && TryTakeWord(ref rest, out ReadOnlySpan<char> method)
                    && !method.ContainsAnyExceptInRange('A', 'Z')
                    && TryTakeWord(ref rest, out _)
                    && TryTakeWord(ref rest, out ReadOnlySpan<char> status)
                    && status.Length == StatusLength && !status.ContainsAnyExceptInRange('0', '9')
                    && long.TryParse(rest, NumberStyles.None, CultureInfo.InvariantCulture, out long bytes))
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(_totals, method, out _).Add(bytes);
                }
            }
        }
    }
}
