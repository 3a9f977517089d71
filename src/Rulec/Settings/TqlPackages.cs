using System.Text.RegularExpressions;
using Rulec.Settings;

namespace Rulec;

/// <summary>
/// The sources of the packages that a TQL rule may use. It is immutable, and equals another with the same sources.
/// </summary>
public sealed partial class TqlPackages : IEquatable<TqlPackages>
{
    internal const string OperatorsFolder = "operators";
    internal const string ConstantsFile = "constants.tql";
    internal const string Extension = ".tql";
    internal const string Separator = "::";

    private TqlPackages(IReadOnlyDictionary<string, Package> byName) => ByName = byName;

    /// <summary>No packages.</summary>
    public static TqlPackages Empty { get; } = new(new Dictionary<string, Package>());

    internal IReadOnlyDictionary<string, Package> ByName { get; }

    [GeneratedRegex("[^A-Za-z0-9_]")]
    private static partial Regex NotInNames { get; }

    /// <summary>These packages and another, which replaces one of the same name. No file is opened.</summary>
    /// <param name="name">The package's id, such as <c>acme</c>.</param>
    /// <param name="files">
    /// The text of each file by its path in the package: <c>operators/a/b.tql</c> for the operator <c>acme::a::b</c>,
    /// and <c>constants.tql</c>. Other files are ignored.
    /// </param>
    /// <exception cref="ArgumentException">The name is empty, or there are neither operators nor constants.</exception>
    public TqlPackages And(string name, IReadOnlyDictionary<string, string> files)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(files);
        const string Nothing = $"A package needs {ConstantsFile}, or a file such as {OperatorsFolder}/name{Extension}.";
        var package = Package.Of(
            ToName(name), files.Select(file => (file.Key, new PackageFile($"{name}/{file.Key}", file.Value))));
        return package is { Operators.IsEmpty: true, Constants: null }
            ? throw new ArgumentException(Nothing, nameof(files))
            : And(package);
    }

    /// <inheritdoc/>
    public bool Equals(TqlPackages? other) =>
        ReferenceEquals(this, other) || (other is not null && ByName.Values.SequenceEqual(other.ByName.Values));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TqlPackages);

    /// <inheritdoc/>
    public override int GetHashCode() => ByName.Values.Aggregate(0, HashCode.Combine);

    /// <summary>The name that a rule uses for an id, a folder or a file, which may hold hyphens and the like.</summary>
    internal static string ToName(string text) => NotInNames.Replace(text, "_");

    internal TqlPackages And(Package package)
    {
        SortedList<string, Package> sorted = new(ByName.ToDictionary(), StringComparer.Ordinal);
        sorted[package.Name] = package;
        return new TqlPackages(sorted);
    }
}
