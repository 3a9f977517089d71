using Rulec.Dialects.Tql;
using Rulec.Files;

namespace Rulec.Cli.Lsp;

/// <summary>
/// Finds the TQL packages that a file may use: its own, those of the options, and those of the workspace.
/// </summary>
/// <param name="given">The folders that the options name.</param>
/// <param name="createReader">Gives a reader that has read nothing yet.</param>
internal sealed class PackageSearch(IReadOnlyList<string> given, Func<PackageFolders> createReader)
{
    private static readonly EnumerationOptions Search = new()
    {
        RecurseSubdirectories = true,
        MaxRecursionDepth = 2,
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
    };

    private TqlPackages? _known;

    /// <summary>The folders that the editor has open.</summary>
    public IReadOnlyList<string> Roots { get; set; } = [];

    public static bool IsNeededBy(string text) => text.Contains(TqlPackages.Separator, StringComparison.Ordinal);

    /// <summary>A library is too large to read at each key, so it is kept until a file may have changed.</summary>
    public void Forget() => _known = null;

    public TqlPackages For(string? path, string text)
    {
        if (!IsNeededBy(text))
        {
            return TqlPackages.Empty;
        }

        PackageFolders reader = createReader();
        _known ??= Roots.SelectMany(FoldersIn).Concat(given).Aggregate(
            TqlPackages.Empty, (packages, folder) => TryRead(() => reader.Add(packages, folder), packages));
        return path is null ? _known : TryRead(() => reader.AddOwn(_known, path), _known);
    }

    private static string[] FoldersIn(string root) => TryRead<string[]>(
        () =>
            [.. Directory.EnumerateDirectories(root, "*", Search).Order().Append(root).Where(PackageFolders.IsPackage)],
        []);

    /// <summary>A folder that cannot be read has no package, which the rule that needs one is then told.</summary>
    private static T TryRead<T>(Func<T> read, T unreadable)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            return unreadable;
        }
    }
}
