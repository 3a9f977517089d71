namespace Rulec.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Bad rules, failed cases or unreadable input.</summary>
    public const int Failed = 1;

    public const int BadUsage = 2;
}
