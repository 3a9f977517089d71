namespace Rulec.Tooling.Running;

/// <summary>An item that a rule has just run on.</summary>
/// <param name="Context">The item as the rule left it, and the errors.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Line">Where it starts in the input, or 0 if it has no one place.</param>
/// <param name="Document">The JSON that it was read from, if any.</param>
internal sealed record FinishedItem(Context Context, string Name, long Line, byte[]? Document);
