using System.ComponentModel;

namespace Rulec.Runtime.Packs;

/// <summary>What a saved pack and the runtime agree on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PackFormat
{
    /// <summary>
    /// Raised by each release that adds a member for packs to call. Every earlier version stays loadable.
    /// </summary>
    internal const int Version = 2;

    /// <summary>A pack calls this before it touches any member that an older runtime may lack.</summary>
    /// <exception cref="NotSupportedException">The pack is too new.</exception>
    public static void Require(int version)
    {
        if (version > Version)
        {
            throw new NotSupportedException(FormattableString.Invariant(
                $"This rule pack has format {version}, and the runtime reads up to {Version}. Update Rulec.Runtime."));
        }
    }
}
