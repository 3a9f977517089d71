namespace Rulec;

/// <summary>
/// Makes a public static method an OTTL path. One that takes a <see cref="Context"/> and returns a value reads the
/// path; one that also takes a value, and returns nothing, writes it.
/// </summary>
/// <param name="name">The whole path, such as <c>resource.name</c> or <c>app.tenant</c>.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class RulePathAttribute(string name) : Attribute
{
    /// <summary>The whole path.</summary>
    public string Name { get; } = name;
}
