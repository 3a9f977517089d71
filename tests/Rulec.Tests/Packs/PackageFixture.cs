using System.IO.Compression;
using Rulec.Tests.Support;

namespace Rulec.Tests.Packs;

/// <summary>A base for tests that use the packages as their users do.</summary>
[Category(Categories.Packages)]
internal abstract class PackageFixture
{
    protected const string PackExample = "examples/pack";
    protected const string Consumers = "tests/consumers";

    protected static LocalFeed Feed => SharedFeed.Value;

    protected static string[] EntriesOf(string package)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }

    /// <summary>Adds properties or items to every project in a folder.</summary>
    protected static void AddToProjects(string folder, string xml) =>
        File.WriteAllText(Path.Combine(folder, "Directory.Build.targets"), $"<Project>{xml}</Project>");
}
