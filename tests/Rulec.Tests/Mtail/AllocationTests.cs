using Rulec.Tests.Support;

namespace Rulec.Tests.Mtail;

internal sealed class AllocationTests
{
    [TestCase("")]
    [TestCase("Europe/Berlin")]
    public void LinesWhoseLabelsWereSeenAllocateNothing(string zone)
    {
        const string Source = """
            counter requests by method, status, route limit 100
            histogram latency by version buckets 0.1, 1
            text last
            gauge seen by user
            /^(?P<time>.{17}) (?P<method>\w+) (?P<path>\S+) (?P<status>\d+) (?P<took>\d+\.\d+) (?P<user>\w+)/ {
              strptime($time, "Jan _2 15:04:05")
              requests[tolower($method)][$status][subst(/\d+/, ":id", subst("//", "/", $path))]++
              latency[$took * 0 + 1.5] = $took
              $user != last && $path =~ /^\/(\w+)/ {
                seen[$user + "@" + $1 + string($status)] = timestamp()
                del seen[$user + "@" + $1 + $status] after 24h
              }
              last = $user
            }

            """;
        CompiledRule rule =
            RuleCompiler.Compile(Source, new CompileOptions { Dialect = Dialect.Mtail, TimeZone = zone });
        string[] lines =
            ["Mar  4 09:15:02.5 GET /orders//17 200 0.25 ann", "Jul 14 09:15:03.5 PUT /a 503 2.5 robert", "no match"];
        var context = new Context();

        long allocated = Allocation.Of(() =>
        {
            foreach (string line in lines)
            {
                context.Line = line.AsMemory();
                rule.Mutator(context);
            }
        });

        Assert.That(context.Errors, Is.Empty);
        Assert.That(rule.Metrics.Snapshot(), Has.Count.EqualTo(5));
        Assert.That(allocated, Is.Zero);
    }
}
