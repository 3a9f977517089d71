using System.Diagnostics;
using System.Net.Http.Json;
using Rulec.Tests.Support;

namespace Rulec.Tests.Typed;

/// <summary>Runs examples/tenants as a process, and edits its rules.</summary>
internal sealed class ExampleTests
{
    private const string Listening = "Now listening on: ";

    [Test]
    [CancelAfter(120_000)]
    public async Task TenantsRulesComeFromTheConfiguration(CancellationToken cancellation)
    {
        using var folder = new TemporaryFolder();
        string settings = File.ReadAllText(Repository.PathOf("examples/tenants/appsettings.json"));
        string file = folder.Write("appsettings.json", settings);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using Process service = Start(folder.Path);
        try
        {
            client.BaseAddress = await AddressOf(service, cancellation);
            Assert.That(await Review("acme", 150), Is.EqualTo("""["acme:large"]"""));
            Assert.That(await Review("globex", 150), Is.EqualTo("""["globex:abroad"]"""));

            File.WriteAllText(
                file, settings.Replace("total > 100", "total > 200").Replace("buyer.country", "buyer.county"));
            while (await Review("acme", 150) != "[]" || await Review("acme", 250) == "[]")
            {
                await Task.Delay(100, cancellation);
            }

            Assert.That(await Review("globex", 150), Is.EqualTo("""["globex:abroad"]"""));
            Assert.That(await client.GetStringAsync("/rejected", cancellation), Does.Contain("globex:abroad"));
        }
        finally
        {
            service.Kill();
        }

        async Task<string> Review(string tenant, int total)
        {
            var order = new { tenant, total, buyer = new { tier = "new", country = "US" } };
            using HttpResponseMessage response = await client.PostAsJsonAsync("/orders", order, cancellation);
            return await response.Content.ReadAsStringAsync(cancellation);
        }
    }

    private static Process Start(string contentRoot)
    {
        string output = Path.GetRelativePath(Repository.PathOf("tests/Rulec.Tests"), AppContext.BaseDirectory);
        string program = Repository.PathOf($"examples/tenants/{output}/Tenants.dll");
        return Process.Start(new ProcessStartInfo("dotnet", [program, "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = contentRoot,
            RedirectStandardOutput = true,
        })!;
    }

    private static async Task<Uri> AddressOf(Process service, CancellationToken cancellation)
    {
        while (await service.StandardOutput.ReadLineAsync(cancellation) is { } line)
        {
            if (line.Split(Listening) is [_, string address])
            {
                // The rest is read too, or the service would wait for room to log.
                _ = service.StandardOutput.ReadToEndAsync(cancellation);
                return new Uri(address);
            }
        }

        throw new InvalidOperationException("The service ended before it listened.");
    }
}
