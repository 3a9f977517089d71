using System.ComponentModel;

namespace Rulec.Runtime.Patterns;

/// <summary>A test of a position between two characters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Anchor
{
    TextStart = 0,
    TextEnd = 1,

    /// <summary>At the start, or after a line feed.</summary>
    LineStart = 2,

    /// <summary>At the end, or before a line feed.</summary>
    LineEnd = 3,

    /// <summary>Between an ASCII word character and anything else.</summary>
    WordBoundary = 4,
    NotWordBoundary = 5,

    /// <summary>At the start or after any of Java's line terminators, but never at the end.</summary>
    JavaLineStart = 6,

    /// <summary>At the end, or before any of Java's line terminators.</summary>
    JavaLineEnd = 7,

    /// <summary>At the end, or before a line terminator that ends the text.</summary>
    JavaLastLineEnd = 8,

    /// <summary>Between a letter, digit or underscore of any script and anything else.</summary>
    JavaWordBoundary = 9,
    NotJavaWordBoundary = 10,

    /// <summary><see cref="JavaLineStart"/> where only a line feed ends a line.</summary>
    UnixLineStart = 11,

    /// <summary><see cref="JavaLastLineEnd"/> where only a line feed ends a line.</summary>
    UnixLastLineEnd = 12,
}
