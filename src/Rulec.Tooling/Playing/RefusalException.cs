namespace Rulec.Tooling.Playing;

/// <summary>What was asked cannot be done with a sheet as it is. The message is a sentence for the page.</summary>
internal sealed class RefusalException(string message) : Exception(message);
