using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Rulec.Cli.Web;

/// <summary>
/// Finds ASP.NET Core beside the running .NET. The tool does not declare it, so that only the servers need it to be
/// installed, and no other command spends time on it.
/// </summary>
internal static class WebFramework
{
    private const string Name = "Microsoft.AspNetCore.App";
    private const string Kestrel = "Microsoft.AspNetCore.Server.Kestrel.Core.dll";

    /// <summary>Makes its assemblies loadable, or gives false if it is not installed.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A trimmed build is self-contained.")]
    public static bool TryEnable()
    {
        if (File.Exists(Path.Join(AppContext.BaseDirectory, Kestrel)))
        {
            // A self-contained build has it already.
            return true;
        }

        string sharedFolder = Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..");
        if (Find(sharedFolder, Environment.Version) is not { } folder)
        {
            return false;
        }

        AssemblyLoadContext.Default.Resolving += (context, assembly) =>
            Path.Join(folder, $"{assembly.Name}.dll") is var path && File.Exists(path)
                ? context.LoadFromAssemblyPath(path)
                : null;
        return true;
    }

    /// <summary>The folder of the latest patch for a runtime, among the shared frameworks.</summary>
    public static string? Find(string sharedFolder, Version runtime)
    {
        var framework = new DirectoryInfo(Path.Join(sharedFolder, Name));
        IEnumerable<string> folders =
            from folder in framework.Exists ? framework.GetDirectories() : []
            let version = Version.TryParse(folder.Name.Split('-')[0], out Version? parsed) ? parsed : null
            where version?.Major == runtime.Major && File.Exists(Path.Join(folder.FullName, Kestrel))
            orderby version descending, folder.Name.Length
            select folder.FullName;
        return folders.FirstOrDefault();
    }
}
