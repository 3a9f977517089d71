using Rulec.Tooling.Playing;

namespace Rulec.Cli.Play;

/// <summary>What a button of the page opens: the user's files, or an example.</summary>
internal sealed record Start(string Title, StartKind Kind, Dialect Dialect, Sheet Sheet)
{
    /// <summary>What the user should know of the input.</summary>
    public string? Notice { get; init; }
}

internal enum StartKind
{
    File,
    Dialect,
    Yaml,
}
