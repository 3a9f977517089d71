using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Budgets;

/// <summary>What a call does with its pattern.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Search
{
    /// <summary>It looks for one match in a text.</summary>
    First = 0,

    /// <summary>It goes on from each match to the next.</summary>
    Every = 1,

    /// <summary>It searches each key of a map.</summary>
    Keys = 2,

    /// <summary>It searches each string in a map.</summary>
    Strings = 4,
}

/// <summary>
/// Pays for a search before it runs. Engines differ in the work that they do, so none of them is asked. While the
/// item's allowance covers the worst that a search could take, that is all. Any other search is rehearsed on the linear
/// engine, and costs the steps that it takes there.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SearchBudget
{
    /// <summary>A longer text that the rule did not build costs as much as one of this length.</summary>
    private const int LongText = 1 << 20;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsShort(ReadOnlySpan<char> text, int maxLength) => text.Length <= maxLength && Branch.IsLikely;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsShortValue(Value subject, int maxLength) =>
        (subject.TryGetString(out string? text) && text.Length <= maxLength && Branch.IsLikely)
        || IsSmall(subject, maxLength);

    /// <summary>Takes a search's worst case from the allowance, if it is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allows(Context context, ReadOnlySpan<char> text, long stepsPerCharacter) =>
        Allows(context, (text.Length + 1L) * stepsPerCharacter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllowsValue(Context context, Value subject, long stepsPerCharacter) =>
        subject.TryGetString(out string? text) && Allows(context, text, stepsPerCharacter);

    /// <summary>Pays for searching a text with a pattern, or with all those that an object holds.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Spend(Context context, ReadOnlySpan<char> text, object? searcher, Search search)
    {
        (Pattern? first, Pattern? second) = PatternsOf(searcher);
        return (first is null || SpendOn(context, text, first, search))
            && (second is null || SpendOn(context, text, second, search));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool SpendOnValue(Context context, Value subject, object? searcher, Search search)
    {
        if (subject.TryGetString(out string? text))
        {
            return Spend(context, text, searcher, search);
        }

        if (PatternsOf(searcher).First is not { } pattern)
        {
            return true;
        }

        if ((search & (Search.Keys | Search.Strings)) != 0)
        {
            return !subject.TryGetMap(out ValueMap? map) || SpendOnMap(context, map, pattern, search);
        }

        // The function may search the value as it is printed, which is not at hand to rehearse on.
        long worst = Budget.SizeOf(subject) * pattern.Cost.PerCharacter;
        return Allows(context, worst) || Budget.Spend(context, worst);
    }

    internal static bool HoldsPatterns(Type type) =>
        type == typeof(Pattern) || type == typeof(Grok) || type == typeof(Glob) || type == typeof(PairLayout);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Allows(Context context, long worst)
    {
        long rest = context.Allowance - worst;
        if (rest >= 0 && Branch.IsLikely)
        {
            context.Allowance = rest;
            return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsSmall(Value value, long maxLength)
    {
        if (!value.TryGetMap(out ValueMap? map))
        {
            return value.Reference is null or ScalarTag;
        }

        for (int index = 0; index < map.Count && maxLength >= 0; index++)
        {
            maxLength -= map.KeyAt(index).Length + Budget.SizeOf(map.ValueAt(index)) + 1;
        }

        return maxLength >= 0;
    }

    private static (Pattern? First, Pattern? Second) PatternsOf(object? searcher) => searcher switch
    {
        Pattern pattern => (pattern, null),
        Grok grok => (grok.Pattern, null),
        Glob glob => (glob.Pattern, null),
        PairLayout layout => layout.Splitter.Patterns,
        _ => default,
    };

    private static bool SpendOnMap(Context context, ValueMap map, Pattern pattern, Search search)
    {
        long length = 0;
        for (int index = 0; index < map.Count; index++)
        {
            length += KeyAt(index).Length + StringAt(index).Length + 1;
        }

        if (Allows(context, WorstCase(length, pattern.Cost, search)))
        {
            return true;
        }

        for (int index = 0; index < map.Count; index++)
        {
            if (!SpendOn(context, KeyAt(index), pattern, search) || !SpendOn(context, StringAt(index), pattern, search))
            {
                return false;
            }
        }

        return true;

        string KeyAt(int index) => (search & Search.Keys) != 0 ? map.KeyAt(index) : "";

        string StringAt(int index) =>
            (search & Search.Strings) != 0 && map.ValueAt(index).Reference is string text ? text : "";
    }

    private static bool SpendOn(Context context, ReadOnlySpan<char> text, Pattern pattern, Search search)
    {
        PatternCost cost = pattern.Cost;
        bool isEvery = (search & Search.Every) != 0;
        long built = Math.Max(0, context.Limits.ValueBytes - context.Room);
        long counted = isEvery && cost.Rereads ? text.Length : Math.Min(text.Length, LongText + built);
        long worst = WorstCase(counted, cost, search);
        if (Allows(context, worst))
        {
            return Budget.MayGoOn(context);
        }

        if (!cost.IsLinear)
        {
            return Budget.Spend(context, counted * PatternCost.PerRead);
        }

        var rehearsal = new Rehearsal(context, share: (counted + 1.0) / (text.Length + 1.0));
        return rehearsal.Run(pattern.Program, text, isEvery);
    }

    private static long WorstCase(long length, PatternCost cost, Search search)
    {
        long passes = cost.Rereads && (search & Search.Every) != 0 ? 1 + (length / 2) : 1;
        return (long)Math.Min((length + 1.0) * passes * cost.PerCharacter, 1L << 60);
    }
}
