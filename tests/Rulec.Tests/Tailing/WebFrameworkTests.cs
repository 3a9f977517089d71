using System.Diagnostics;
using System.Runtime.InteropServices;
using Rulec.Cli.Web;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tailing;

/// <summary>Only the server may need ASP.NET, or load any of it.</summary>
[Platform("Linux")]
internal sealed class WebFrameworkTests
{
    private static readonly string Program = Repository.PathOf("examples/mtail/access.mtail");
    private static readonly string Log = Repository.PathOf("examples/mtail/access.log");

    [Test]
    public void RunLoadsNoneOfIt()
    {
        var start = new ProcessStartInfo("dotnet", [ServerProcess.RulecAssembly, "run", Program])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;

        // This is more than a pipe holds, so the write ends only when the rule is running.
        process.StandardInput.Write(new string('\n', 2_000_000));
        string mapped = File.ReadAllText($"/proc/{process.Id}/maps");
        process.StandardInput.Close();
        process.StandardOutput.ReadToEnd();

        Assert.That(mapped, Does.Contain("/Rulec.Runtime.dll"));
        Assert.That(mapped, Does.Not.Contain("AspNetCore").And.Not.Contain("System.Net.Sockets"));
    }

    [Test]
    public void WithoutItOnlyTheServerFails()
    {
        // The host resolves links to itself, so it is copied. The runtime is too, since its own path is what counts.
        using var root = new TemporaryFolder();
        var runtime = new DirectoryInfo(Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory()));
        string installed = runtime.Parent!.Parent!.Parent!.FullName;
        string copy = Directory.CreateDirectory(Path.Join(root.Path, "shared", runtime.Parent.Name)).FullName;
        CommandLine.Run("cp", "-RL", runtime.FullName, copy);
        CommandLine.Run("cp", "-RL", Path.Join(installed, "dotnet"), Path.Join(installed, "host"), root.Path);
        string dotnet = Path.Join(root.Path, "dotnet");
        string[] tail =
            [ServerProcess.RulecAssembly, "tail", "-progs", Program, "-logs", Log, "-address=127.0.0.1", "-port=0"];

        CommandResult once = CommandLine.Run(dotnet, [.. tail, "-one_shot"]);
        CommandResult server = CommandLine.Run(dotnet, tail);

        Assert.That(once.Status, Is.Zero, once.Error);
        Assert.That(server.Status, Is.EqualTo(1));
        Assert.That(server.Error, Does.Contain("needs the ASP.NET Core"));
    }

    [Test]
    public void TheLatestPatchOfTheRunningVersionIsChosen()
    {
        using var shared = new TemporaryFolder();
        foreach (string version in new[] { "9.0.20", "10.0.2", "10.0.10-rc.1", "10.0.10", "11.0.0", "other" })
        {
            shared.Write($"Microsoft.AspNetCore.App/{version}/Microsoft.AspNetCore.Server.Kestrel.Core.dll", "");
        }

        Assert.That(WebFramework.Find(shared.Path, new Version(10, 0, 2)), Does.EndWith("/10.0.10"));
        Assert.That(WebFramework.Find(shared.Path, new Version(12, 0, 0)), Is.Null);
    }
}
