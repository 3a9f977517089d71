using System.Buffers.Binary;
using System.Text;

namespace Rulec.Runtime.Time;

/// <summary>
/// A name such as <c>CEST</c>, with its seconds east of UTC. <see cref="TimeZoneInfo"/> does not give these, so they
/// are read from the zone's TZif file (RFC 8536).
/// </summary>
internal sealed record ZoneAbbreviation(string Name, int Offset)
{
    private const string DefaultFolder = "/usr/share/zoneinfo";
    private const int VersionPosition = 4;
    private const int CountsPosition = 20;
    private const int HeaderLength = 44;

    // An offset, a daylight flag, and the position of the name.
    private const int TypeLength = sizeof(int) + 2;

    private enum Count
    {
        UtcFlags,
        StandardFlags,
        LeapSeconds,
        Transitions,
        Types,
        NameBytes,
    }

    /// <summary>Which of the zone's transitions was the last to bring it in, or -1.</summary>
    public int LastUse { get; init; }

    /// <summary>All that a zone has used. There are none where the system has no readable file for it.</summary>
    public static ZoneAbbreviation[] Load(string zone)
    {
        try
        {
            return Parse(
                File.ReadAllBytes(Path.Combine(Environment.GetEnvironmentVariable("TZDIR") ?? DefaultFolder, zone)));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    private static ZoneAbbreviation[] Parse(ReadOnlySpan<byte> file)
    {
        // From version 2 a second block follows, with wider times, and the first may be empty.
        int timeSize = sizeof(int);
        if (file.Slice(VersionPosition, 1) is not [0])
        {
            file = file[FirstBlockLength(file)..];
            timeSize = sizeof(long);
        }

        ReadOnlySpan<byte> types = file.Slice(TypesPosition(file, timeSize), Read(file, Count.Types) * TypeLength);
        ReadOnlySpan<byte> names =
            file.Slice(TypesPosition(file, timeSize) + types.Length, Read(file, Count.NameBytes));
        ReadOnlySpan<byte> transitionTypes = file[..TypesPosition(file, timeSize)][^Read(file, Count.Transitions)..];
        List<ZoneAbbreviation> found = [];
        for (; !types.IsEmpty; types = types[TypeLength..])
        {
            ReadOnlySpan<byte> name = names[types[TypeLength - 1]..];
            string text = Encoding.ASCII.GetString(name[..name.IndexOf((byte)0)]);
            int lastUse = transitionTypes.LastIndexOf((byte)found.Count);
            found.Add(new ZoneAbbreviation(text, BinaryPrimitives.ReadInt32BigEndian(types)) { LastUse = lastUse });
        }

        return [.. found];
    }

    private static int TypesPosition(ReadOnlySpan<byte> block, int timeSize) =>
        HeaderLength + (Read(block, Count.Transitions) * (timeSize + 1));

    private static int FirstBlockLength(ReadOnlySpan<byte> file) =>
        TypesPosition(file, sizeof(int))
        + (Read(file, Count.Types) * TypeLength)
        + Read(file, Count.NameBytes)
        + (Read(file, Count.LeapSeconds) * 2 * sizeof(int))
        + Read(file, Count.StandardFlags)
        + Read(file, Count.UtcFlags);

    private static int Read(ReadOnlySpan<byte> block, Count count) =>
        BinaryPrimitives.ReadInt32BigEndian(block[(CountsPosition + ((int)count * sizeof(int)))..]);
}
