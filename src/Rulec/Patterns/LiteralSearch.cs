using System.Reflection;
using System.Reflection.Emit;
using Rulec.IL;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>Emits searches for fixed text. A pattern that is nothing else needs no method of its own.</summary>
internal static class LiteralSearch
{
    /// <summary>The text that a pattern stands for, if it is that simple.</summary>
    public static string? TextOf(ParsedPattern syntax) =>
        syntax.IsLinear && MatcherTree.Build(syntax.Root, isGroupUsed: _ => false).Items is [LiteralNode literal]
            ? literal.Text
            : null;

    /// <summary>Turns the input on the stack into whether it holds a literal.</summary>
    public static void Test(ILWriter il, string literal)
    {
        il.Load(0);
        Call(il, literal, MatcherCalls.Find);
        il.Load(-1);
        il.Emit(OpCodes.Cgt);
    }

    /// <summary>Calls a search of <see cref="Scans"/>, with the input and the position on the stack.</summary>
    public static void Call(ILWriter il, string literal, MethodInfo search)
    {
        (int rare, int otherRare) = Rarity.RarestTwo(literal);
        il.Load(literal);
        il.Load(rare);
        il.Load(otherRare);
        il.Call(search);
    }
}
