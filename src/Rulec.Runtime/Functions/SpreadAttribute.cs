namespace Rulec.Runtime.Functions;

/// <summary>
/// Marks a parameter that is prepared from several arguments. A rule writes, in its place, the arguments of its type's
/// static <c>Prepare</c> method. That runs once if they are constants, and its failure is then a compile error.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class SpreadAttribute : Attribute;
