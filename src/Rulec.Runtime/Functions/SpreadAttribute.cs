namespace Rulec.Runtime.Functions;

/// <summary>
/// Marks a parameter that is prepared from several arguments. A rule writes, in its place, the arguments of the public
/// static method that makes it. That runs once if they are constants, and its failure is then a compile error.
/// </summary>
/// <param name="method">A method beside the function. With none, the <c>Prepare</c> of the parameter's type.</param>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class SpreadAttribute(string? method = null) : Attribute
{
    public string? Method { get; } = method;
}
