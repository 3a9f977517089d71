using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using UAParser;

namespace Rulec.Runtime.Formats;

/// <summary>What a user-agent string names. A version is empty where it gives none.</summary>
internal sealed record UserAgentParts(string Name, string Version, string SystemName, string SystemVersion);

/// <summary>Recognises user agents. That tries hundreds of patterns, so recent answers are kept.</summary>
internal static partial class UserAgents
{
    /// <summary>How much of a string is looked at. The patterns backtrack, and real strings are far shorter.</summary>
    private const int MaxLength = 1024;

    private const int MaxRemembered = 1024;

    private static readonly Parser Recognizer = Parser.GetDefault();
    private static readonly ConcurrentDictionary<string, UserAgentParts> Remembered = new();

    /// <summary>Common clients that are newer than the patterns in UAParser.</summary>
    [GeneratedRegex(@"\A(PostmanRuntime|HTTPie|Java(?=/[0-9]{2}))/([0-9]+\.[0-9]+\.[0-9]+)")]
    private static partial Regex NewerClient { get; }

    public static UserAgentParts Parse(string text)
    {
        text = text.Length > MaxLength ? text[..MaxLength] : text;
        if (Remembered.TryGetValue(text, out UserAgentParts? known))
        {
            return known;
        }

        if (Remembered.Count >= MaxRemembered)
        {
            Remembered.Clear();
        }

        UserAgent agent = NewerClient.Match(text) is { Success: true } client
            ? new UserAgent(client.Groups[1].Value, major: client.Groups[2].Value, minor: null, patch: null)
            : Recognizer.ParseUserAgent(text);
        OS system = Recognizer.ParseOS(text);
        return Remembered[text] = new UserAgentParts(
            agent.Family,
            Version(agent.Major, agent.Minor, agent.Patch),
            system.Family,
            Version(system.Major, system.Minor, system.Patch, system.PatchMinor));
    }

    private static string Version(params string?[] parts) =>
        string.Join('.', parts.Where(static part => !string.IsNullOrEmpty(part)));
}
