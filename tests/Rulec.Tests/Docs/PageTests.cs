using Rulec.Diagnostics;
using Rulec.Tests.Support;

namespace Rulec.Tests.Docs;

internal sealed class PageTests
{
    [Test]
    public void EveryCodeBlockHasAFenceOfAKnownKind() => Assert.That(
        Page.All.SelectMany(page => page.Samples).Where(sample => sample.Kind == SampleKind.Unknown).ToList(),
        Is.Empty,
        "docs/contributing.md lists the fences.");

    [Test]
    public void LinksLeadToFilesAndHeadings()
    {
        IEnumerable<string> broken =
            from page in Page.All
            from link in page.Links
            where !link.StartsWith("https://", StringComparison.Ordinal) && !Resolves(page, link)
            select $"{page}: {link}";

        Assert.That(broken.ToList(), Is.Empty);
    }

    [Test]
    public void EveryDiagnosticCodeIsListed([Values] DiagnosticCode code) =>
        Assert.That(
            File.ReadAllText(Repository.PathOf("docs/diagnostics.md")),
            Does.Contain($"| {DiagnosticBag.NameOf(code)} |"));

    private static bool Resolves(Page page, string link)
    {
        string[] parts = link.Split('#', count: 2);
        string target = parts[0] == "" ? page.FullName : Path.Combine(Path.GetDirectoryName(page.FullName)!, parts[0]);
        return parts is [_, string anchor]
            ? File.Exists(target) && new Page(target).Anchors.Contains(anchor)
            : Path.Exists(target);
    }
}
