using System.Collections.Concurrent;
using System.Diagnostics;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

/// <summary>Runs examples/service as a process, with the real OTLP exporter.</summary>
internal sealed class ExampleTests(Backend backend) : ServiceFixture(backend)
{
    private const string Listening = "Now listening on: ";
    private const string Accepted = "4111111111111111";
    private const string Declined = "5555555555554444";

    [Test]
    public async Task NeitherTheHealthCheckNorACardNumberIsExported()
    {
        using var receiver = new OtlpReceiver();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = Patience };
        ConcurrentQueue<string> printed = [];
        using Process service = Start(receiver, printed);
        try
        {
            await Until(() => printed.Any(line => line.Contains(Listening)));
            client.BaseAddress = new Uri(printed.First(line => line.Contains(Listening)).Split(Listening)[1]);

            Assert.That(await client.GetStringAsync("/healthz"), Is.EqualTo("ok"));
            Assert.That(await client.GetStringAsync($"/pay/{Accepted}"), Is.EqualTo("accepted"));
            Assert.That(await client.GetStringAsync($"/pay/{Declined}"), Is.EqualTo("declined"));

            // The last span ends after those of the earlier requests on its connection.
            string[] expected =
            [
                "GET /pay/{card}", "/pay/****4444", "Payment accepted from ****1111", "Payment declined",
                "Card ****4444 has expired.", "RequestPath", "payments_total", "rulec.rule.matched",
            ];
            await Until(() => expected.All(receiver.Received.Contains));
            await Until(() => receiver.Received.Split("GET /pay/{card}").Length > 2);
            await Until(() => printed.Any(line => line.Contains("unchecked-payment.betrace holds")));
        }
        finally
        {
            service.Kill();
            await service.WaitForExitAsync();
        }

        Assert.That(receiver.Received, Does.Not.Contain("healthz").And.Not.Contain("payment.ping"));
        Assert.That(receiver.Received, Does.Not.Contain(Accepted).And.Not.Contain(Declined));

        async Task Until(Func<bool> condition)
        {
            for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(100))
            {
                if (service.HasExited || waited.Elapsed > Patience)
                {
                    Assert.Fail($"{string.Join('\n', printed)}\n{receiver.Received}");
                }
            }
        }
    }

    private Process Start(OtlpReceiver receiver, ConcurrentQueue<string> printed)
    {
        string folder = Repository.PathOf("examples/service");
        string output = Path.GetRelativePath(Repository.PathOf("tests/Rulec.Tests"), AppContext.BaseDirectory);
        string[] arguments =
            [Path.Combine(folder, output, "Service.dll"), "--Urls=http://127.0.0.1:0", $"--Backend={Backend}"];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        foreach (string name in start.Environment.Keys.Where(IsRouting).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = receiver.Address;
        start.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        start.Environment["OTEL_EXPORTER_OTLP_TIMEOUT"] = "120000";
        start.Environment["OTEL_BSP_SCHEDULE_DELAY"] = start.Environment["OTEL_BLRP_SCHEDULE_DELAY"] = "100";
        start.Environment["OTEL_METRIC_EXPORT_INTERVAL"] = "500";
        Process service = Process.Start(start)!;
        service.OutputDataReceived += (_, line) => printed.Enqueue(line.Data ?? "");
        service.BeginOutputReadLine();
        return service;

        static bool IsRouting(string name) =>
            name.StartsWith("OTEL_", StringComparison.Ordinal)
            || name.EndsWith("_PROXY", StringComparison.OrdinalIgnoreCase);
    }
}
