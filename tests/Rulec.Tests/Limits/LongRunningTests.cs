using Rulec.Telemetry;
using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

/// <summary>What a service needs that compiles rules for months, and runs them on many threads.</summary>
[NonParallelizable]
internal sealed class LongRunningTests(Backend backend) : BackendFixture(backend)
{
    private const int Threads = 8;

    /// <summary>A whole number of the cache's generations, so that it is as full at each measurement.</summary>
    private const int WarmUp = 1024;

    [TestCase(2048)]
    [TestCase(100_352, Explicit = true, Reason = "It takes minutes.")]
    [Category(Categories.Slow)]
    public void RulesThatAreDroppedLeaveMemoryFlat(int count)
    {
        const int LessThanAnyRule = 500;
        CompileAndRun(0, WarmUp);
        (long heap, long process) = (SettledHeap(), Environment.WorkingSet);

        CompileAndRun(WarmUp, count);

        long growth = SettledHeap() - heap;
        TestContext.Out.WriteLine(
            $"Heap {heap} grew by {growth}; working set {process} became {Environment.WorkingSet}.");
        Assert.That(growth, Is.LessThan(count * LessThanAnyRule));
    }

    [TestCase(Dialect.DataPrepper, """/n % 3 == 0 or /s =~ "k\\d*7" or length(/s) > 4""")]
    [TestCase(
        Dialect.Tql, """{a: s.replace_regex("(\\d)", "<\\1>"), b: [n, 2].map(x => x * n), c: s.match_regex("7$")}""")]
    public void ADelegateOnEightThreadsAnswersAsItDoesAlone(Dialect dialect, string source)
    {
        Func<Context, Value> evaluate = Compile(source, dialect).Evaluator;

        // The layouts differ, so that the threads disagree about where each field was last found.
        AssertSameOnAllThreads(number => evaluate(Context.FromJson(number % 2 == 0
            ? $$"""{"n":{{number}},"s":"k{{number}}"}"""
            : $$"""{"pad":0,"s":"k{{number}}","n":{{number}}}""")).ToString());
    }

    [Test]
    public void StatementsOnEightThreadsEditAsTheyDoAlone()
    {
        const string Statements = """
            set(log.cache["p"], ExtractPatterns(log.body, "k(?P<n>\\d+)"))
            set(log.body, Concat([log.cache["p"]["n"], SHA256(log.body)], "-"))
            replace_pattern(log.body, "[a-f]+", "_")
            """;
        Action<Context> edit = Compile(Statements, Dialect.Ottl).Mutator;

        AssertSameOnAllThreads(number =>
        {
            var context = new Context { Log = new LogData { Body = $"k{number}" } };
            edit(context);
            return context.Log.Body.ToString();
        });
    }

    [Test]
    public void AProgramOnEightThreadsLosesNoCount()
    {
        const int Lines = 2000;
        CompiledRule rule = Compile("gauge n by k\n/(\\d)$/ {\nn[$1] = n[$1] + 1\n}\n", Dialect.Mtail);

        OnAllThreads(() => Enumerable.Range(0, Lines).Select(number =>
        {
            rule.Mutator(new Context { Line = $"line {number}".AsMemory() });
            return number;
        }).ToArray());

        Assert.That(
            rule.Metrics.Snapshot()
                .Select(sample => sample.Value), Is.EqualTo(Enumerable.Repeat(Threads * Lines / 10, 10)));
    }

    private static void AssertSameOnAllThreads(Func<int, string> answer)
    {
        string[] AnswerAll() => [.. Enumerable.Range(0, 2000).Select(answer)];

        string[][] together = OnAllThreads(AnswerAll);

        string[] alone = AnswerAll();
        Assert.That(alone.Distinct().Count(), Is.GreaterThan(1));
        Assert.That(together, Is.All.EqualTo(alone));
    }

    private static T[] OnAllThreads<T>(Func<T> work)
    {
        using var start = new Barrier(Threads);
        T Run()
        {
            start.SignalAndWait();
            return work();
        }

        return Task.WhenAll(Enumerable.Range(0, Threads).Select(_ => Task.Factory.StartNew(
            Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).Result;
    }

    // A dynamic method is freed by a finalizer, and what it held by the collection after that.
    private static long SettledHeap()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return GC.GetTotalMemory(forceFullCollection: true);
    }

    private void CompileAndRun(int first, int count)
    {
        var context = Context.FromJson("""{"n":-1}""");
        for (int number = first; number < first + count; number++)
        {
            CompiledRule rule = number % 2 == 0
                ? Compile($"/f{number} == null and /n < {number}", Dialect.DataPrepper)
                : Compile($"f{number}? == null and n < {number}", Dialect.Tql);
            Assert.That(rule.Predicate(context));
        }
    }
}
