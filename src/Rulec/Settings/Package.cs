using System.Collections.Immutable;
using static Rulec.TqlPackages;

namespace Rulec.Settings;

/// <summary>One of <see cref="TqlPackages"/>. Its operators are listed by their full names.</summary>
internal sealed record Package(
    string Name, ImmutableSortedDictionary<string, PackageFile> Operators, PackageFile? Constants)
{
    /// <summary>The package of some files, each with its path in the package's folder.</summary>
    public static Package Of(string name, IEnumerable<(string Path, PackageFile File)> files)
    {
        ImmutableSortedDictionary<string, PackageFile>.Builder operators =
            ImmutableSortedDictionary.CreateBuilder<string, PackageFile>(StringComparer.Ordinal);
        PackageFile? constants = null;
        foreach ((string path, PackageFile file) in files)
        {
            string[] steps = path.Split('/', '\\');
            if (steps is [ConstantsFile])
            {
                constants = file;
            }
            else if (steps is [OperatorsFolder, .. var folders, string last]
                && last.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
            {
                string[] parts = [name, .. folders, last[..^Extension.Length]];
                string fullName = string.Join(Separator, parts.Select(ToName));
                operators[fullName] = operators.TryGetValue(fullName, out PackageFile? rival)
                    ? file with { Problem = $"defines the same operator as {rival.FileName}" }
                    : file;
            }
        }

        return new Package(name, operators.ToImmutable(), constants);
    }

    public bool Equals(Package? other) =>
        other is not null
        && (Name, Constants) == (other.Name, other.Constants)
        && Operators.SequenceEqual(other.Operators);

    public override int GetHashCode() => HashCode.Combine(Name, Operators.Count);
}

/// <summary>A file of a package, by the name that messages give it.</summary>
internal sealed record PackageFile(string FileName, string Text)
{
    /// <summary>Why the file cannot be used. It is an error only for a rule that needs the file.</summary>
    public string? Problem { get; init; }

    /// <summary>What was doubtful in reading it.</summary>
    public string? Warning { get; init; }
}
