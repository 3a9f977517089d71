using System.ComponentModel;

namespace Rulec.Runtime.Sets;

/// <summary>What a value must be for a test to have a chance. Null never has one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum KeyKind
{
    /// <summary>This string, or a value of a kind that JSON lacks.</summary>
    Text = 0,

    /// <summary>A string that starts with this one, or a value of a kind that JSON lacks.</summary>
    Prefix = 1,

    /// <summary>This integer, any floating-point number, or a value of a kind that JSON lacks.</summary>
    Number = 2,

    /// <summary>Anything but a string, for a test that converts its subject.</summary>
    NotText = 3,
}

internal readonly record struct Key(KeyKind Kind, string Text = "", long Number = 0);
