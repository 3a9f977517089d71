namespace Rulec.Runtime.Functions.Tql.Operators;

public static partial class TqlBuilders
{
    /// <summary>A format string of pack format 1, which has no way to fail.</summary>
    public static Value Format(Value[] parts) => Join(parts, int.MaxValue);
}
