namespace Rulec.Hosting.Reloading;

/// <summary>A rule's text as it was read, or why it could not be.</summary>
/// <param name="FileName">What diagnostics call the text. Its extension may give the dialect.</param>
/// <param name="Text">The text, or null if there is a problem.</param>
/// <param name="Problem">Why there is no text.</param>
internal readonly record struct RuleText(string FileName, string? Text, string? Problem = null)
{
    /// <summary>The text. An empty Collector file is valid, but more likely one that is about to be written.</summary>
    /// <exception cref="InvalidOperationException">The text is missing or empty.</exception>
    public string Require() => string.IsNullOrWhiteSpace(Text)
        ? throw new InvalidOperationException($"There are no rules in '{FileName}': {Problem ?? "it is empty."}")
        : Text;

    /// <summary>
    /// The options to compile the text with, which take variables from the process. A resolver also keeps each version
    /// out of the compiler's cache, so that it is collected when it is replaced.
    /// </summary>
    public CompileOptions Complete(CompileOptions? options) => (options ?? new()) with
    {
        FileName = FileName,
        EnvironmentResolver = options?.EnvironmentResolver ?? Environment.GetEnvironmentVariable,
    };
}
