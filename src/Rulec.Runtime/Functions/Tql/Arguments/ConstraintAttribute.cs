using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>What an argument must meet. A constant that does not is a compile error, as it is in Tenzir.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal abstract class ConstraintAttribute : Attribute
{
    /// <summary>The rest of a sentence that starts with the parameter's name, or null if the value will do.</summary>
    public abstract string? ProblemWith(Value constant);
}

internal sealed class NotNegativeAttribute : ConstraintAttribute
{
    public override string? ProblemWith(Value constant) =>
        constant.TryGetInt(out long number) && number < 0 ? "must not be negative" : null;
}

internal sealed class OneCharacterAttribute : ConstraintAttribute
{
    public override string? ProblemWith(Value constant) =>
        constant.TryGetString(out string? text) && Utf8Text.CodePointCount(text) != 1 ? "must be one character" : null;
}
