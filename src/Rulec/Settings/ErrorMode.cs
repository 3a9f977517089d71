namespace Rulec;

/// <summary>What an OTTL rule does when a statement or a condition fails on an item.</summary>
public enum ErrorMode
{
    /// <summary>Records an error and stops. The Collector then drops the whole request.</summary>
    Propagate = 0,

    /// <summary>Records a warning and goes on with the next statement. A condition that fails is false.</summary>
    Ignore = 1,

    /// <summary>Goes on as <see cref="Ignore"/> does, and records nothing.</summary>
    Silent = 2,
}
