namespace Rulec.Runtime.Text;

/// <summary>Replacing or repeating can multiply a text's length, and doing so again can go on without end.</summary>
internal static class TextLimit
{
    /// <summary>The most UTF-16 units that a function builds.</summary>
    public const int MaxLength = 1 << 26;
}
