namespace Rulec.Runtime.Patterns;

/// <summary>What <c>(?flags)</c> can switch on and off.</summary>
[Flags]
internal enum PatternFlags
{
    None = 0,
    IgnoreCase = 1 << 0,
    Multiline = 1 << 1,
    DotAll = 1 << 2,
    Ungreedy = 1 << 3,
    UnixLines = 1 << 4,
    UnicodeCase = 1 << 5,
    UnicodeClasses = 1 << 6,
    Comments = 1 << 7,
}
