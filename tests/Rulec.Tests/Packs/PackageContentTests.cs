using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text;
using System.Xml.Linq;
using Rulec.Tests.Support;

namespace Rulec.Tests.Packs;

internal sealed class PackageContentTests : PackageFixture
{
    private static readonly Guid SourceLinkKind = new("CC110556-A091-4D38-9FEC-25AB9A351A6A");

    private static readonly string[] Libraries = ["Rulec", "Rulec.Runtime", "Rulec.Hosting", "Rulec.OpenTelemetry"];

    [TestCase("Rulec", "lib/net10.0/Rulec.xml")]
    [TestCase("Rulec.Runtime", "lib/net10.0/Rulec.Runtime.xml")]
    [TestCase("Rulec.OpenTelemetry", "lib/net10.0/Rulec.OpenTelemetry.xml")]
    [TestCase("Rulec.Build", "build/Rulec.Build.targets")]
    [TestCase("Rulec.Cli", "tools/net10.0/any/DotnetToolSettings.xml")]
    [TestCase("Rulec.Server", "tools/net10.0/any/DotnetToolSettings.xml")]
    public void APackageHasItsDocs(string id, string file) =>
        Assert.That(EntriesOf(PathOf(id, "nupkg")), Does.Contain("README.md").And.Contain(file));

    [Test]
    public void EveryPackageNamesItsLicenceAndItsSource()
    {
        string[] packages = Directory.GetFiles(Feed.Packages, "*.nupkg");

        Assert.That(packages, Is.Not.Empty);
        foreach (string package in packages)
        {
            string[] entries = EntriesOf(package);
            var nuspec = XElement.Load(Read(package, entries.Single(name => Path.GetExtension(name) == ".nuspec")));
            ILookup<string, XElement> metadata = nuspec.Descendants().ToLookup(element => element.Name.LocalName);

            Assert.That(entries, Does.Contain("LICENSE").And.Contain("NOTICE"), package);
            Assert.That(metadata["license"].Single().Value, Is.EqualTo("MIT"), package);
            Assert.That((string?)metadata["repository"].Single().Attribute("url"), Is.EqualTo(LocalFeed.Remote));
            Assert.That((string?)metadata["repository"].Single().Attribute("commit"), Does.Match("^[0-9a-f]{40}$"));
        }
    }

    [Test]
    public void ALibraryIsReproducible([ValueSource(nameof(Libraries))] string id)
    {
        using var image = new PEReader(Read(PathOf(id, "nupkg"), $"lib/net10.0/{id}.dll"));
        ILookup<DebugDirectoryEntryType, DebugDirectoryEntry> entries =
            image.ReadDebugDirectory().ToLookup(entry => entry.Type);

        Assert.That(entries.Contains(DebugDirectoryEntryType.Reproducible));
        Assert.That(
            image.ReadCodeViewDebugDirectoryData(entries[DebugDirectoryEntryType.CodeView].Single()).Path,
            Does.StartWith("/_/"));
    }

    [Test]
    public void ALibraryHasSymbolsThatLeadToItsSource([ValueSource(nameof(Libraries))] string id)
    {
        using var provider =
            MetadataReaderProvider.FromPortablePdbStream(Read(PathOf(id, "snupkg"), $"lib/net10.0/{id}.pdb"));
        MetadataReader symbols = provider.GetMetadataReader();

        CustomDebugInformation sourceLink = symbols.CustomDebugInformation
            .Select(symbols.GetCustomDebugInformation)
            .Single(information => symbols.GetGuid(information.Kind) == SourceLinkKind);

        Assert.That(
            Encoding.UTF8.GetString(symbols.GetBlobBytes(sourceLink.Value)),
            Does.Match("""/_/\*":"https://.*/example/rulec/[0-9a-f]{40}/\*"""));
    }

    private static string PathOf(string id, string extension) =>
        Directory.GetFiles(Feed.Packages, $"{id}.{Repository.Version}*.{extension}").Single();

    private static MemoryStream Read(string package, string entry)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        using Stream compressed = archive.GetEntry(entry)!.Open();
        var content = new MemoryStream();
        compressed.CopyTo(content);
        content.Position = 0;
        return content;
    }
}
