namespace Rulec;

/// <summary>
/// Makes a public static method callable from rules. Its signature gives the arguments; parameters of type
/// <see cref="Context"/> and <see cref="ErrorSink"/> are supplied by the rule and not written in it.
/// </summary>
/// <param name="name">The name that rules call it by. Several methods of one name are overloads.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class RuleFunctionAttribute(string name) : Attribute
{
    /// <summary>The name that rules call it by.</summary>
    public string Name { get; } = name;

    /// <summary>What it does, in a sentence.</summary>
    public string? Summary { get; set; }

    /// <summary>A rule that calls it.</summary>
    public string? Example { get; set; }

    /// <summary>The input of the example, if it needs one.</summary>
    public string? Input { get; set; }

    /// <summary>What the example gives.</summary>
    public string? Result { get; set; }

    /// <summary>
    /// Whether the same arguments always give the same result, so that a call with literal arguments may be made once,
    /// when the rule is compiled.
    /// </summary>
    public bool IsPure { get; set; }
}
