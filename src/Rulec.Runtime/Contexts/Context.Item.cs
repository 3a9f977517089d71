namespace Rulec;

public sealed partial class Context
{
    /// <summary>The caller's object, while a typed rule runs on it.</summary>
    internal object? Item;
}
