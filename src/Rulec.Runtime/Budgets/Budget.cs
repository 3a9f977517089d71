using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Budgets;

/// <summary>
/// Counts the steps that one item takes, and the bytes that it builds. Each test says whether the rule may go on. A
/// rate is in steps for each byte, as <see cref="ValueSize"/> counts them.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Budget
{
    internal const string OutOfSteps = "the rule takes too many steps";
    internal const string OutOfRoom = "the rule builds too much data";
    internal const string Cancelled = "the rule was cancelled";

    internal const long BuildingRate = 2;

    /// <summary>The bytes that are compared in one step, for each byte that a search moves on.</summary>
    private const long SeekingStride = 128;

    [ThreadStatic]
    private static Context? _ofThread;

    /// <summary>Holds the budget of a rule that runs without a context.</summary>
    public static Context OfThread() => _ofThread ??= new Context();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start(Context context, long steps)
    {
        context.StepsLeft = steps;
        context.Allowance = Math.Min(steps, RuleLimits.UsualSteps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start(Context context, long steps, long room)
    {
        context.Room = room;
        Start(context, steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Spend(Context context, long steps) =>
        ((context.StepsLeft -= steps) >= context.StepFloor && Branch.IsLikely) || MayGoOn(context);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SpendOnText(Context context, ReadOnlySpan<char> text, long rate) =>
        Spend(context, text.Length * (sizeof(char) * rate));

    /// <summary>Pays for reading a value, but not what lies inside its items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SpendOnSurface(Context context, Value value, long rate) =>
        value.Reference is ScalarTag || Spend(context, rate * ValueSize.Own(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SpendOnWhole(Context context, Value value, long rate) =>
        value.Reference is ScalarTag || Spend(context, rate * SizeOf(value));

    public static bool SpendOnEach(Context context, Value[]? values, long rate)
    {
        foreach (Value value in values ?? [])
        {
            if (!SpendOnWhole(context, value, rate))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Pays for looking for the shorter of two texts in the longer.</summary>
    public static bool SpendOnSeeking(Context context, Value first, Value second) =>
        Spend(context, StepsToSeek(first, second));

    /// <summary>Pays for a function that works on all the data points of the current metric.</summary>
    public static bool SpendOnMetric(Context context, long stepsPerPoint) =>
        Spend(context, context.Metric.DataPoints.Count * stepsPerPoint);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool BuildText(Context context, ReadOnlySpan<char> text) =>
        Build(context, text.Length * (long)sizeof(char));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool BuildValue(Context context, Value value) =>
        value.Reference is ScalarTag || Build(context, SizeOf(value));

    /// <summary>Whether storing a value copies nothing, as for anything but a list or a map.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsShared(Value value) =>
        (value.TryGetString(out _) && Branch.IsLikely) || value.Kind is not (ValueKind.List or ValueKind.Map);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Build(Context context, long bytes) =>
        (context.Room -= bytes) >= 0 && Spend(context, bytes * BuildingRate);

    /// <summary>Says whether <see cref="ErrorSink.Spend"/> may stop the next call.</summary>
    public static void Lend(Context context, bool isLent) => context.IsBudgetLent = isLent;

    /// <summary>Fails, with the reason why a test said no.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Stop(Context context, ErrorSink errors) => errors.Fail(ReasonToStop(context));

    /// <summary>The worst case of that: at each place, nearly all of the shorter text is compared.</summary>
    internal static long StepsToSeek(Value first, Value second)
    {
        if (first.Kind is not (ValueKind.String or ValueKind.Bytes) || second.Kind != first.Kind)
        {
            return 0;
        }

        (long one, long other) = (ValueSize.Own(first), ValueSize.Own(second));
        return Math.Abs(one - other) * (Math.Min(one, other) / SeekingStride);
    }

    internal static string ReasonToStop(Context context)
    {
        string exceeded = context.StepsLeft < 0 ? OutOfSteps : OutOfRoom;
        return context.CancellationToken.IsCancellationRequested ? Cancelled : exceeded;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool MayGoOn(Context context) =>
        context.StepsLeft >= 0 && !context.CancellationToken.IsCancellationRequested;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static long SizeOf(Value value) =>
        value.TryGetString(out string? text) ? text.Length * (long)sizeof(char)
        : value.Reference is ScalarTag ? 0
        : ValueSize.Whole(value, int.MaxValue);
}
