using System.Globalization;
using System.Text.RegularExpressions;
using Rulec.Runtime.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Packs;

/// <summary>
/// A pack may call any public member of Rulec.Runtime. The build keeps PublicAPI.Unshipped.txt listing those that have
/// changed since the last release, and docs/packs.md says which release first wrote each format.
/// </summary>
internal sealed partial class PackFormatTests
{
    private const string RemovalMark = "*REMOVED*";

    [GeneratedRegex(@"^\| (?<format>\d+) \| Rulec (?<release>\S+) \|$", RegexOptions.Multiline)]
    private static partial Regex FormatRow { get; }

    private static IEnumerable<string> UnreleasedMembers =>
        File.ReadLines(Repository.PathOf("src/Rulec.Runtime/PublicAPI.Unshipped.txt"))
            .Where(line => line.Length > 0 && !line.StartsWith('#'));

    private static Dictionary<int, string> FirstReleaseByFormat =>
        FormatRow.Matches(File.ReadAllText(Repository.PathOf("docs/packs.md"))).ToDictionary(
            row => int.Parse(row.Groups["format"].Value, CultureInfo.InvariantCulture),
            row => row.Groups["release"].Value);

    [Test]
    public void EveryFormatIsDocumented() =>
        Assert.That(FirstReleaseByFormat.Keys, Is.EqualTo(Enumerable.Range(1, PackFormat.Version)));

    [Test]
    public void AReleasedFormatGainsNoMembers()
    {
        bool isReleased = FirstReleaseByFormat[PackFormat.Version] != Repository.Version;

        Assert.That(
            isReleased ? UnreleasedMembers.ToList() : [],
            Is.Empty,
            "Packs may call these, and a released runtime of this format lacks them. "
            + "Raise the pack format, as docs/contributing.md says.");
    }

    [Test]
    public void NoReleasedMemberIsRemoved() => Assert.That(
        UnreleasedMembers.Where(line => line.StartsWith(RemovalMark, StringComparison.Ordinal)).ToList(),
        Is.Empty,
        "Stored packs may call these. Keep each as a thin wrapper.");
}
