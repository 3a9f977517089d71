namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// Marks a parameter whose argument is a pointer, so that a quoted <c>"/a b"</c> is one there, not text.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class PointerAttribute : Attribute
{
    /// <summary>Whether a string may be given instead.</summary>
    public bool OrText { get; init; }
}
