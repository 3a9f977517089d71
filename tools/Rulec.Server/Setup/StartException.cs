namespace Rulec.Server.Setup;

/// <summary>The server cannot start, or an edit cannot be loaded. The message says why, to the operator.</summary>
internal sealed class StartException(string message) : Exception(message);
