using System.Diagnostics;
using Rulec.Tests.Support;

namespace Rulec.Tests.Packs;

/// <summary>
/// Rulec's packages, packed once from a clone that has nothing beside it, and somewhere outside the checkout to use
/// them.
/// </summary>
internal sealed class LocalFeed : IDisposable
{
    /// <summary>What the clone names as its origin, for Source Link to record. Nothing connects to it.</summary>
    public const string Remote = "https://github.com/example/rulec";

    private readonly TemporaryFolder _folder = new();

    // Native AOT cannot link against packages whose path has a space, as that of every TemporaryFolder does.
    private readonly DirectoryInfo _restored = Directory.CreateTempSubdirectory("rulec-restored-");
    private int _copies;

    public LocalFeed()
    {
        Clone();

        // The analyzers have seen this code already, and take much of a build's time.
        DotNet(Checkout, "pack", "Compiler.sln", "--output", Packages, "-p:RunAnalyzers=false");

        // Packages are restored into a folder of their own, so that no other build finds them in its cache.
        string cache = DotNet(Checkout, "nuget", "locals", "global-packages", "--list").Split(':', count: 2)[1].Trim();

        // A Rulec package in that cache would be taken in place of the new one.
        bool isStale = Directory.EnumerateDirectories(cache, "rulec*").Any();
        string fallback = isStale ? "" : $"""<add key="cache" value="{cache}" />""";
        _folder.Write("nuget.config", $"""
            <configuration>
              <packageSources><add key="local" value="{Packages}" /></packageSources>
              <fallbackPackageFolders>{fallback}</fallbackPackageFolders>
              <config><add key="globalPackagesFolder" value="{_restored.FullName}" /></config>
            </configuration>
            """);
    }

    public string Checkout => Path.Combine(_folder.Path, "clone", "rulec");

    public string Packages => Path.Combine(Checkout, "artifacts", "packages");

    /// <summary>Runs <c>dotnet</c>, asserts that it succeeds, and gives its output.</summary>
    public static string DotNet(string folder, params string[] arguments)
    {
        CommandResult result = TryDotNet(folder, arguments);
        Assert.That(result.Status, Is.Zero, result.Output + result.Error);
        return result.Output;
    }

    public static CommandResult TryDotNet(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder };

        // The build that started the tests leaves its settings behind, and a lingering node would hold the output open.
        string[] names = [.. start.Environment.Keys];
        foreach (string name in names.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)))
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        return CommandLine.Run(start);
    }

    /// <summary>Copies a folder of the clone to a place of its own, and gives that place.</summary>
    public string Copy(string relativePath)
    {
        string source = Path.Combine(Checkout, relativePath);
        string name = $"project {Interlocked.Increment(ref _copies)}";
        foreach (string file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            _folder.Write(Path.Combine(name, Path.GetRelativePath(source, file)), File.ReadAllBytes(file));
        }

        return Path.Combine(_folder.Path, name);
    }

    public void Dispose()
    {
        _folder.Dispose();
        _restored.Delete(recursive: true);
    }

    private static string Git(params string[] arguments)
    {
        CommandResult result = CommandLine.Run(Repository.RequireProgram("git"), ["-C", Repository.Root, .. arguments]);
        Assert.That(result.Status, Is.Zero, result.Error);
        return result.Output;
    }

    private void Clone()
    {
        Repository.Require(Path.Exists(Repository.PathOf(".git")), "this is not a git checkout");
        Git("clone", "--quiet", "--depth=1", new Uri(Repository.Root).AbsoluteUri, Checkout);
        Git("-C", Checkout, "remote", "set-url", "origin", Remote);

        // Work that is not committed yet is tested too.
        string changed = Git("diff", "HEAD", "--name-only", "--no-renames", "-z")
            + Git("ls-files", "--others", "--exclude-standard", "-z");
        foreach (string file in changed.Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            if (File.Exists(Repository.PathOf(file)))
            {
                _folder.Write(Path.Combine(Checkout, file), File.ReadAllBytes(Repository.PathOf(file)));
            }
            else
            {
                File.Delete(Path.Combine(Checkout, file));
            }
        }
    }
}
