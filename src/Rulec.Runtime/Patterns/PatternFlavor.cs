using System.ComponentModel;

namespace Rulec.Runtime.Patterns;

/// <summary>Which syntax a regular expression is written in, and what it must match.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum PatternFlavor
{
    /// <summary>RE2 syntax, found anywhere in the input.</summary>
    Re2 = 0,

    /// <summary>Java syntax, matched against the whole input.</summary>
    Java = 1,
}
