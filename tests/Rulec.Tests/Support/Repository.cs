using System.Xml.Linq;

namespace Rulec.Tests.Support;

/// <summary>Finds the project's files, and what tests need from outside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The release that is being worked on, without a suffix such as "-rc.1".</summary>
    public static string Version =>
        XElement.Load(PathOf("Directory.Build.props")).Descendants("Version").Single().Value.Split('-')[0];

    public static bool IsCI => Environment.GetEnvironmentVariable("CI") == "true";

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A path in the folder of shared data beside the checkout, which may be absent.</summary>
    public static string SharedPathOf(string relativePath) =>
        Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));

    /// <summary>
    /// A path in the shared folder. Where there is no such folder the test is skipped, even in CI.
    /// </summary>
    public static string RequireShared(string relativePath)
    {
        if (!Directory.Exists(SharedPathOf("")))
        {
            Assert.Ignore("../shared is not beside the checkout");
        }

        string path = SharedPathOf(relativePath);
        Require(Path.Exists(path), $"../shared/{relativePath} is missing");
        return path;
    }

    /// <summary>The path of a program on the PATH. Without it the test is skipped, or in CI fails.</summary>
    public static string RequireProgram(string name)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        string? path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, $"{name} is not installed");
        return path!;
    }

    public static void Require(bool isPresent, string reason)
    {
        if (isPresent)
        {
            return;
        }

        if (IsCI)
        {
            Assert.Fail(reason);
        }

        Assert.Ignore(reason);
    }

    private static string FindRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Compiler.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The tests must run from a checkout.");
    }
}
