using System.Reflection;
using Rulec.Emit;
using Rulec.Model;

namespace Rulec.Patterns;

/// <summary>Compiles a linear pattern to a method of its own.</summary>
internal static class MatcherEmitter
{
    /// <summary>
    /// Emits <c>static bool Match(object[] constants, ReadOnlySpan&lt;char&gt; input, int start, Span&lt;int&gt; groups)</c>,
    /// or gives null for a pattern that is better left to an engine. On a match it writes those of the wanted groups
    /// that the span has room for, laid out as <see cref="Runtime.Patterns.Pattern.Match"/> does.
    /// </summary>
    public static MethodInfo? TryEmit(IMethodHost host, ConstantPool constants, Prepared pattern, IReadOnlySet<int> wanted) =>
        null;
}
