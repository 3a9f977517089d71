namespace Rulec.Runtime.Functions.Ottl;

public static partial class StringConverters
{
    /// <summary>The <c>Split</c> of pack format 1, which has no way to fail.</summary>
    public static List<Value> Split(string target, string delimiter) => Cut(target, delimiter, capacity: 0);
}
