namespace Rulec.Tests.Ottl;

/// <summary>Public, so that a pack may call them.</summary>
public static class CheckedFunctions
{
    [RuleFunction("CountBytes")]
    public static long CountBytes(byte[] bytes) => bytes.Length;

    [RuleFunction("Same")]
    public static Value Same(Value value) => value;
}
