using System.Net;

namespace Rulec.Server.Setup;

/// <summary>What the command line says. <see cref="ServerCommand"/> describes each option.</summary>
internal sealed record ServerOptions(string File)
{
    public required IReadOnlyList<string> Skipped { get; init; }

    public required CompileOptions Compile { get; init; }

    public required int MaxRequests { get; init; }

    public required TimeSpan DrainTimeout { get; init; }

    public required Address? Admin { get; init; }

    public required JudgeOptions? Judge { get; init; }
}

internal sealed record JudgeOptions(string Rules)
{
    /// <summary>How long a trace that is due may be held back because spans were refused.</summary>
    public static readonly TimeSpan LongestHold = TimeSpan.FromMinutes(1);

    public required TimeSpan Wait { get; init; }

    public required TimeSpan Keep { get; init; }

    public required long MaxBytes { get; init; }

    public required string? SignalsTo { get; init; }

    public required NodeOptions? Cluster { get; init; }

    /// <summary>The waiting traces may grow to this. The rest is for the record of forgotten ones.</summary>
    public long RoomForKnownTraces => MaxBytes / 8 * 7;

    /// <summary>Past this no trace may begin, so that those that have begun can be completed.</summary>
    public long RoomForNewTraces => MaxBytes / 4 * 3;

    /// <summary>How often a store looks for traces that are due.</summary>
    public TimeSpan Tick => TimeSpan.FromMilliseconds(Math.Clamp(Wait.TotalMilliseconds / 10, 20, 250));
}

internal sealed record NodeOptions(Uri Redis, IPEndPoint Node)
{
    public const string PasswordVariable = "RULEC_REDIS_PASSWORD";

    public string? User => Credentials is [{ Length: > 0 } user, _] ? user : null;

    public string? Password => Credentials is [.., { Length: > 0 } password]
        ? password
        : Environment.GetEnvironmentVariable(PasswordVariable);

    private string[] Credentials => [.. Redis.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
}
