using System.Text;
using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Yaml;

namespace Rulec.Dialects.Tql;

/// <summary>
/// Reads packages from folders, for the hosts that have files. A package is a folder with <c>operators</c> or
/// <c>constants.tql</c>. Its name is the <c>id</c> in its <c>package.yaml</c>, or else that of the folder.
/// </summary>
internal sealed partial class PackageFolders(RuleLimits limits, Encoding? encoding = null)
{
    private const string Manifest = "package.yaml";

    private static readonly EnumerationOptions Search = new()
    {
        RecurseSubdirectories = true,
        AttributesToSkip = FileAttributes.Hidden,
        MatchCasing = MatchCasing.CaseInsensitive,
    };

    /// <summary>By folder, so that the rules of one package do not each read it.</summary>
    private readonly Dictionary<string, Package> _read = [];

    [GeneratedRegex(@"^[""']?id[""']? *:.*", RegexOptions.Multiline)]
    private static partial Regex IdLine { get; }

    /// <summary>The folders of the packages in some folders, each of which is a package or a library of them.</summary>
    /// <exception cref="ArgumentException">A folder has no package, or two packages have one name.</exception>
    public static string[] Find(IEnumerable<string> folders)
    {
        string[] found = [.. folders.SelectMany(FindIn).DistinctBy(FullPathOf)];
        var reader = new PackageFolders(RuleLimits.Default);
        return found.GroupBy(reader.NameOf).FirstOrDefault(alike => alike.Count() > 1) is { } rivals
            ? throw new ArgumentException($"{Prose.List([.. rivals], "and")} are each the package '{rivals.Key}'")
            : found;
    }

    /// <summary>Adds the package in a folder, in place of any other of its name.</summary>
    public TqlPackages Add(TqlPackages packages, string folder)
    {
        if (!_read.TryGetValue(folder, out Package? package))
        {
            package = _read[folder] = Package.Of(
                NameOf(folder), FilesOf(folder).Select(path => (Path.GetRelativePath(folder, path), ReadFile(path))));
        }

        return packages.And(package);
    }

    /// <summary>Adds the package that a file lies in, if there is one, in place of any other of its name.</summary>
    public TqlPackages AddOwn(TqlPackages packages, string file)
    {
        // An operator may be named 'constants', or lie in a folder 'operators', so a manifest is the better sign.
        string[] candidates = [.. FoldersAbove(Path.GetFullPath(file)).Where(IsPackage)];
        if ((Array.Find(candidates, HasManifest) ?? candidates.FirstOrDefault()) is not { } folder)
        {
            return packages;
        }

        return Add(packages, Path.IsPathRooted(file) ? folder : Path.GetRelativePath(".", folder));
    }

    /// <summary>The options of a rule with its own package, which is looked for only if the text may use it.</summary>
    public CompileOptions WithOwn(CompileOptions options, string file, string text)
    {
        bool mayCall = options.Dialect is null or Dialect.Tql
            && text.Contains(TqlPackages.Separator, StringComparison.Ordinal);
        return mayCall ? options with { Packages = AddOwn(options.Packages, file) } : options;
    }

    public static bool IsPackage(string folder) =>
        Directory.Exists(Path.Join(folder, TqlPackages.OperatorsFolder))
        || File.Exists(Path.Join(folder, TqlPackages.ConstantsFile));

    private static bool HasManifest(string folder) => File.Exists(Path.Join(folder, Manifest));

    private static string FullPathOf(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    private static IEnumerable<string> FoldersAbove(string path)
    {
        for (string? folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private static string[] FindIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new ArgumentException($"there is no folder '{folder}'");
        }

        if (IsPackage(folder) || HasManifest(folder))
        {
            return [folder];
        }

        const string Signs = $"a folder '{TqlPackages.OperatorsFolder}' or a file '{TqlPackages.ConstantsFile}'";
        string[] inside =
        [
            .. Directory.EnumerateDirectories(folder, "*", new EnumerationOptions())
                .Where(IsPackage)
                .Order(StringComparer.Ordinal),
        ];
        return inside is [] ? throw new ArgumentException($"'{folder}' holds no package, which has {Signs}") : inside;
    }

    private static IEnumerable<string> FilesOf(string folder)
    {
        string operators = Path.Join(folder, TqlPackages.OperatorsFolder);
        string constants = Path.Join(folder, TqlPackages.ConstantsFile);
        IEnumerable<string> files = Directory.Exists(operators)
            ? Directory.EnumerateFiles(operators, $"*{TqlPackages.Extension}", Search).Order(StringComparer.Ordinal)
            : [];
        return File.Exists(constants) ? files.Append(constants) : files;
    }

    private string NameOf(string folder)
    {
        // Only the id matters here, so a fault elsewhere in the manifest stops nothing.
        string manifest = HasManifest(folder) ? ReadFile(Path.Join(folder, Manifest)).Text : "";
        string? id = IdIn(manifest) ?? IdIn(IdLine.Match(manifest).Value);
        return TqlPackages.ToName(id ?? Path.GetFileName(FullPathOf(folder)));
    }

    private string? IdIn(string yaml)
    {
        var root = YamlReader.Read(new SourceText(yaml, Manifest), limits, new DiagnosticBag()) as YamlMap;
        return (root?["id"]?.Value as YamlScalar)?.Text;
    }

    private PackageFile ReadFile(string path)
    {
        // A pack records the name, so it is written alike on every system.
        string name = path.Replace(Path.DirectorySeparatorChar, '/');
        name = name.StartsWith("./", StringComparison.Ordinal) ? name["./".Length..] : name;
        try
        {
            string? warning = null;
            InputSource source = InputSource.File(path) with { Name = name, Encoding = encoding, Limits = limits };
            string text = TextStreams.ReadAllText(source, (at, note) => warning = $"{at}: {note}");
            return new PackageFile(name, text) { Warning = warning };
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            return new PackageFile(name, Text: "") { Problem = FileErrors.Describe(exception) };
        }
    }
}
