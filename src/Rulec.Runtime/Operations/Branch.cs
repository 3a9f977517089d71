namespace Rulec.Runtime.Operations;

internal static class Branch
{
    /// <summary>
    /// Ends the test for a fast path: <c>value.IsInt &amp;&amp; Branch.IsLikely ? quickly : slowly</c>. A rule is
    /// compiled without a profile, and the JIT then guesses that a further test is reached more often than a return.
    /// The test itself folds away, and the fast path is left as straight code with the slow one out of line.
    /// </summary>
    public static bool IsLikely => true;
}
