using System.Collections.Concurrent;
using System.Text;
using CsCheck;
using Rulec.Files;
using Rulec.Tests.Support;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Tests.Running;

internal sealed class ParallelEventsTests(Backend backend) : BackendFixture(backend)
{
    /// <summary>Becomes a byte that is not UTF-8.</summary>
    private const char BadByte = '\u00FF';

    private static readonly Gen<string> Oddity = Gen.OneOfConst(
        "",
        " \t",
        "{\"n\": 900, \"tags\": []}\r",
        "{\"n\": \"text\"}",
        "{}",
        "{\"n\":",
        "{\"n\" 1}",
        "plain text",
        "[",
        "]",
        "{\"n\": 600}{\"n\": 601}",
        "[\n{\"n\": 700},\n{\"n\": 701}\n]",
        "{\"n\": 1, \"inner\":\n{\"n\": 800}\n}",
        $"{{\"n\": 999, \"name\": \"{BadByte}\"}}",
        "{\"n\": 997, \"name\": \"\\ud800\"}",
        $"{{\"n\": 998, \"name\": \"{new string('x', 3000)}\"}}");

    private static readonly Gen<string> Event = Gen.Int[0, 999].Select(n => $"{{\"n\": {n}, \"tags\": [1, {n}]}}");

    private static readonly Gen<string> Input = Gen.Frequency((5, Event), (1, Oddity))
        .Array[0, 300]
        .Select(lines => string.Join('\n', lines));

    [TestCase("/n + 1 > 500", Dialect.DataPrepper, false)]
    [TestCase("/n * 2", Dialect.DataPrepper, true)]
    [TestCase("n + 1 > 500", Dialect.Tql, false)]
    [TestCase("n * 2", Dialect.Tql, true)]
    [TestCase("where n > 300 | m = n + 1 | unroll tags", Dialect.Tql, false)]
    [TestCase("enumerate i | where n > 300 | head 50", Dialect.Tql, false)]
    public void SeveralCoresGiveWhatOneDoes(string source, Dialect dialect, bool printsValues) =>
        Gen.Select(Input, Input, Gen.Int[1, 2000]).Check(samples: 20, sample =>
        {
            (string first, string second, int sliceLength) = sample;
            CommandResult RunWith(int length) => Run(Compile(source, dialect), printsValues, length, first, second);

            Assert.That(RunWith(sliceLength), Is.EqualTo(RunWith(0)));
        });

    [Test]
    public void RoutesAreTheSameOnSeveralCores() => Gen.Select(Input, Gen.Int[1, 2000]).Check(samples: 20, sample =>
    {
        RuleSet routes = RuleCompiler.CompileSet(
            [new NamedRule("high", "/n + 1 > 500"), new NamedRule("one", "/n == 1")], OptionsFor(Dialect.DataPrepper));
        CommandResult RunWith(int length) =>
            Run(session => PipelineRun.Run(processors: null, routes, session), false, length, sample.Item1);

        Assert.That(RunWith(sample.Item2), Is.EqualTo(RunWith(0)));
    });

    [Test]
    public void LinesKeepTheirNumbersAcrossReads()
    {
        string good = string.Concat(Enumerable.Repeat("{\"n\": 1}\n", 30_000));

        CommandResult result = Run(Compile("/n == 1", Dialect.DataPrepper), false, 10_000, $"{good}bad\n{good}bad\n");

        Assert.That(result.Output, Is.EqualTo(good + good));
        Assert.That(result.Error, Does.StartWith("0(30001): error: ").And.Contain("\n0(60002): error: "));
    }

    [Test]
    public void WorkersTakeTheOrdinaryLines()
    {
        var handled = new ConcurrentDictionary<RunSession, int>();
        RunSession session = CreateSession(Stream.Null, 1000, string.Concat(Enumerable.Repeat("{}\n", 10_000)));

        ParallelEvents.Run(session, target => (_, _) => handled.AddOrUpdate(target, 1, (_, count) => count + 1));

        Assert.That(handled.Values.Sum(), Is.EqualTo(10_000));
        Assert.That(handled[session], Is.LessThan(200), "The first read, which finds the format, is a short one.");
    }

    [Test]
    public void AWorkerHoldsBackOnlySoMuchOutput()
    {
        const int Lines = 1000;
        byte[] result = new byte[100_000];
        var worker = new SliceWorker(CreateSession(Stream.Null, 0), target => (_, _) => target.WriteLine(result));

        worker.Run(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("{}\n", Lines))), 0, showsRuleErrors: true);

        Assert.That(worker.Stretches.Single().LineCount, Is.InRange(1, Lines / 10));
    }

    [Test]
    public void ALineIsAnsweredBeforeTheNextIsRead()
    {
        using var output = new MemoryStream();
        using var input = new LineByLine("{\"n\": 1}\n{\"n\": 2}\n", output);
        var session = new RunSession([new InputSource("-", () => input)], output, TextWriter.Null);

        DialectDrivers.Of(Dialect.DataPrepper).Run(Compile("/n > 0", Dialect.DataPrepper), session);

        Assert.That(input.OutputLengths.Distinct(), Is.EqualTo(new[] { 0, 9, 18 }));
    }

    private static InputSource[] SourcesOf(string[] inputs) =>
    [
        .. inputs.Select((text, index) =>
            new InputSource($"{index}", () => new MemoryStream(Encoding.Latin1.GetBytes(text)))),
    ];

    private static RunSession CreateSession(Stream output, int sliceLength, params string[] inputs) =>
        new(SourcesOf(inputs), output, TextWriter.Null) { SliceLength = sliceLength };

    private static CommandResult Run(CompiledRule rule, bool printsValues, int sliceLength, params string[] inputs) =>
        Run(session => DialectDrivers.Of(rule.Dialect).Run(rule, session), printsValues, sliceLength, inputs);

    private static CommandResult Run(Action<RunSession> run, bool printsValues, int sliceLength, params string[] inputs)
    {
        using var output = new MemoryStream();
        using var log = new StringWriter { NewLine = "\n" };
        var session = new RunSession(SourcesOf(inputs), output, log)
        {
            PrintsValues = printsValues,
            SliceLength = sliceLength,
        };
        run(session);
        session.Complete();
        string printed = Encoding.Latin1.GetString(output.ToArray());
        return new CommandResult(session.HasFailed ? 1 : 0, printed, log.ToString());
    }

    /// <summary>Gives at most a line for each read, and notes how much had been written by then.</summary>
    private sealed class LineByLine(string text, Stream output) : MemoryStream(Encoding.ASCII.GetBytes(text))
    {
        public List<long> OutputLengths { get; } = [];

        public override int Read(Span<byte> buffer)
        {
            OutputLengths.Add(output.Length);
            int restOfLine = text.AsSpan((int)Position).IndexOf('\n') + 1;
            return base.Read(buffer[..Math.Min(buffer.Length, restOfLine)]);
        }
    }
}
