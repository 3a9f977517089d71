namespace Rulec;

/// <summary>How serious a problem is.</summary>
public enum Severity
{
    /// <summary>The rule compiled, or went on running.</summary>
    Warning = 0,

    /// <summary>The rule did not compile, or gave up on the item.</summary>
    Error = 1,
}
