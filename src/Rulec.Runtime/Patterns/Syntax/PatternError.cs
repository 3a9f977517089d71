namespace Rulec.Runtime.Patterns;

/// <summary>What is wrong with a pattern, and where in its text.</summary>
internal sealed record PatternError(string Message, int Offset, int Length);
