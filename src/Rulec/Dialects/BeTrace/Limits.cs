namespace Rulec.Dialects.BeTrace;

/// <summary>The largest of each that the language allows.</summary>
internal static class Limits
{
    public const int SourceBytes = 65_536;

    public const int StringLength = 10_000;

    public const int IdentifierLength = 100;

    /// <summary>Each enclosing group and each <c>not</c> is a level.</summary>
    public const int Nesting = 50;
}
