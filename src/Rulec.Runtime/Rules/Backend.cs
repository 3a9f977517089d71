namespace Rulec;

/// <summary>How a rule runs.</summary>
public enum Backend
{
    /// <summary>As .NET IL.</summary>
    IL = 0,

    /// <summary>By walking its tree, which needs no dynamic code.</summary>
    Interpreter = 1,
}
