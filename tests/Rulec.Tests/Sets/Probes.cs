namespace Rulec.Tests.Sets;

/// <summary>Functions that show what a set ran. Each thread has its own count.</summary>
public static class Probes
{
    [field: ThreadStatic]
    internal static int Calls { get; set; }

    [field: ThreadStatic]
    internal static RuleSet? Inner { get; set; }

    /// <summary>Counts the call. It is not pure, so no two rules share it.</summary>
    [RuleFunction("Ran")]
    public static bool Ran() => ++Calls > 0;

    /// <summary>Counts the call, but claims to be pure.</summary>
    [RuleFunction("Costly", IsPure = true)]
    public static bool Costly(Value value) => ++Calls > 0 && !value.IsNull;

    /// <summary>Matches another set on the same context.</summary>
    [RuleFunction("InnerMatches")]
    public static bool InnerMatches(Context context) => Inner!.Match(context, []) > 0;
}
