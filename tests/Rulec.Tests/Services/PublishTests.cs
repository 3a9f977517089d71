using System.Text.Json.Nodes;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

internal sealed class PublishTests
{
    [Test]
    public void ThePackagePublishesTheRulesOfAServiceUnlessItsProjectSaysOtherwise()
    {
        using var folder = new TemporaryFolder();
        string targets = Repository.PathOf("src/Rulec.OpenTelemetry/buildTransitive/Rulec.OpenTelemetry.targets");
        string project = folder.Write("Service.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk.Web">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><None Update="rules/draft.ottl" CopyToPublishDirectory="Never" /></ItemGroup>
              <Import Project="{targets}" />
            </Project>
            """);
        Array.ForEach(
            ["rules/telemetry.yaml", "rules/eu/cards.ottl", "rules/draft.ottl", "notes.txt"],
            name => folder.Write(name, ""));

        CommandResult items = CommandLine.Run("dotnet", "msbuild", project, "-getItem:None", "-nodeReuse:false");

        IEnumerable<string> published =
            from item in JsonNode.Parse(items.Output)!["Items"]!["None"]!.AsArray()
            where (string?)item!["CopyToPublishDirectory"] == "PreserveNewest"
            select (string)item["Filename"]!;
        Assert.That(published, Is.EquivalentTo(new[] { "telemetry", "cards" }));
    }
}
