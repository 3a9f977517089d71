using System.Reflection;
using Rulec.IL;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Patterns;
using Rulec.Runtime.Patterns;

namespace Rulec.Tests.Patterns;

/// <summary>The ways that a pattern can be matched.</summary>
public enum Engine
{
    /// <summary>What the interpreter uses: .NET's Regex where it can.</summary>
    Baseline,
    Linear,
    Emitted,
}

internal static class Engines
{
    public static Pattern Prepare(this Engine engine, string source, PatternFlavor flavor = PatternFlavor.Re2)
    {
        ParsedPattern syntax = PatternParser.Parse(source, flavor);
        if (engine == Engine.Emitted)
        {
            return Emit(syntax, Enumerable.Range(0, syntax.GroupNames.Count));
        }

        var pattern = new Pattern(syntax);
        if (engine == Engine.Linear)
        {
            pattern.Attach(pattern.MatchLinearly);
        }

        return pattern;
    }

    /// <summary>Gives a pattern that matches through code emitted for these groups.</summary>
    public static Pattern Emit(ParsedPattern syntax, IEnumerable<int> wanted) =>
        TryEmit(syntax, wanted) ?? throw new AssertionException($"No matcher was emitted for {syntax.Source}");

    /// <summary>The same, or null for a pattern that is left to an engine.</summary>
    public static Pattern? TryEmit(ParsedPattern syntax, IEnumerable<int> wanted)
    {
        var pool = new ConstantPool();
        var prepared = Prepared.Pattern(syntax);
        MethodInfo? method = MatcherEmitter.TryEmit(new DynamicMethodHost(), pool, prepared, wanted.ToHashSet());
        if (method is null)
        {
            return null;
        }

        var interpreter = new Interpreter(host: null!);
        object?[] constants = new object?[pool.Size];
        foreach (Recipe recipe in pool.Recipes)
        {
            constants[pool.SlotOf(recipe)] = Boxing.ToObject(interpreter.Prepare(recipe), recipe.Body.Type);
        }

        var pattern = (Pattern)constants[pool.SlotOf(prepared.Recipe)]!;
        pattern.Attach(method.CreateDelegate<Matcher>(constants));
        return pattern;
    }

    /// <summary>The start and end of every group, or null if there is no match.</summary>
    public static int[]? Groups(this Pattern pattern, string input, int start = 0)
    {
        int[] groups = new int[2 * pattern.GroupNames.Count];
        return pattern.Match(input, start, groups) ? groups : null;
    }
}
