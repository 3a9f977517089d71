using System.Diagnostics;
using System.Text.RegularExpressions;
using Rulec.Tests.Packs;
using Rulec.Tests.Support;
using static Rulec.Tests.Packs.LocalFeed;

namespace Rulec.Tests.Docs;

/// <summary>Builds and calls the service of docs/getting-started.md, from the packages.</summary>
[Category(Categories.Packages)]
internal sealed partial class GettingStartedTests
{
    private const string Card = "4111111111111111";
    private const string Masked = "Paid with ****1111";
    private const string PackItem = """<RulePack Include="rules/*" />""";
    private const string RuleFromFile = """.AddRulec("rules/redact.ottl")""";
    private const string RuleFromPack = ".AddRulec(Shop.Rules.Redact)";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex Address { get; }

    [Test]
    public async Task TheServiceMasksACardWithTheRuleFileAndThenWithAPack()
    {
        using var feed = new LocalFeed();
        string project = feed.Copy("examples/start");

        DotNet(project, "build");
        Assert.That(await LogOfAPayment(project), Does.Contain(Masked).And.Not.Contain(Card));

        DotNet(project, "add", "package", "Rulec.Build");
        Replace(Path.Combine(project, "Shop.csproj"), "</ItemGroup>", $"{PackItem}</ItemGroup>");
        Replace(Path.Combine(project, "Program.cs"), RuleFromFile, RuleFromPack);
        DotNet(project, "build");
        Directory.Delete(Path.Combine(project, "rules"), recursive: true);
        Assert.That(await LogOfAPayment(project), Does.Contain(Masked).And.Not.Contain(Card));
    }

    private static void Replace(string file, string old, string replacement) =>
        File.WriteAllText(file, File.ReadAllText(file).Replace(old, replacement));

    /// <summary>Starts the service, pays once, and gives all that it printed up to the end of that record.</summary>
    private static async Task<string> LogOfAPayment(string project)
    {
        using var timeout = new CancellationTokenSource(Patience);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var start = new ProcessStartInfo("dotnet", ["bin/Debug/net10.0/Shop.dll", "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = project,
            RedirectStandardOutput = true,
        };
        using Process service = Process.Start(start)!;
        List<string> printed = [];
        try
        {
            string address = Address.Match(await ReadUntil(Address.IsMatch)).Value;
            await client.GetStringAsync($"{address}/pay/{Card}", timeout.Token);
            await ReadUntil(line => line.Contains("Paid with"));
            await ReadUntil(line => line.StartsWith("Resource associated", StringComparison.Ordinal));
            return string.Join('\n', printed);
        }
        finally
        {
            service.Kill();
            await service.WaitForExitAsync();
        }

        async Task<string> ReadUntil(Func<string, bool> isWanted)
        {
            while (await service.StandardOutput.ReadLineAsync(timeout.Token) is { } line)
            {
                printed.Add(line);
                if (isWanted(line))
                {
                    return line;
                }
            }

            throw new AssertionException($"The service ended early:\n{string.Join('\n', printed)}");
        }
    }
}
