using System.Diagnostics;
using Rulec.Tests.Support;
using Rulec.Tests.Tailing;

namespace Rulec.Tests.Playing;

/// <summary>Runs tests/page, which uses the page in Chromium.</summary>
[Category(Categories.Slow)]
[Platform("Linux")]
internal sealed class BrowserTests
{
    [Test]
    public void ThePageWorksInChromium()
    {
        Repository.Require(
            Directory.Exists(Repository.PathOf("node_modules/playwright-core")),
            "playwright-core is missing: run npm ci");
        var start =
            new ProcessStartInfo(Repository.RequireProgram("node"), [Repository.PathOf("tests/page/page.test.mjs")])
            {
                Environment =
                { ["CHROMIUM"] = Repository.RequireProgram("chromium"), ["RULEC"] = ServerProcess.RulecAssembly },
            };

        CommandResult result = CommandLine.Run(start);

        Assert.That(result.Status, Is.Zero, result.Output + result.Error);
        Assert.That(result.Output, Does.Match("# pass [1-9]"));
    }
}
