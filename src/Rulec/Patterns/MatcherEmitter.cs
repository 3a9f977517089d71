using System.Reflection;
using Rulec.IL;
using Rulec.Model;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>Compiles a linear pattern to a method of its own.</summary>
internal static class MatcherEmitter
{
    /// <summary>Keeps a matcher well below the size at which the JIT stops optimising.</summary>
    private const int MaxNodes = 600;

    /// <summary>How many characters of a literal make about as much code as a node does.</summary>
    private const int LiteralLengthPerNode = 16;

    private static readonly Type[] Parameters =
        [typeof(object[]), typeof(ReadOnlySpan<char>), typeof(int), typeof(Span<int>)];

    /// <summary>
    /// Emits a <see cref="Matcher"/> that takes the rule's constants first, or gives null for a pattern that is better
    /// left to an engine. On a match it writes those of the wanted groups that the span has room for, laid out as
    /// <see cref="Pattern.Match"/> does.
    /// </summary>
    public static MethodInfo? TryEmit(
        IMethodHost host, ConstantPool constants, Prepared pattern, IReadOnlySet<int> wanted)
    {
        ParsedPattern syntax = pattern.Recipe.Pattern!;
        if (!syntax.IsLinear)
        {
            return null;
        }

        SequenceNode root = MatcherTree.Build(new CaptureNode(0, syntax.Root), wanted.Contains);
        if (CountNodes(root) > MaxNodes)
        {
            return null;
        }

        ILWriter il = host.Define("Match", typeof(bool), Parameters);
        new MatcherWriter(il, constants, root).WriteMethod(pattern.Recipe, [.. wanted.Order()]);
        return il.Method;
    }

    private static int CountNodes(PatternNode node) => node is LiteralNode literal
        ? 1 + (literal.Text.Length / LiteralLengthPerNode)
        : 1 + node.Children.Sum(CountNodes);
}
