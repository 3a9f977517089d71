using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Budgets;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>
/// Bounds what one run builds. A short rule can double a value again and again, so each value that it makes or stores
/// is paid for, in about the bytes that it would take if it shared nothing. What cannot be paid for fails and is null.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlBudget
{
    public static void Start(Context context, long room) => context.Room = room;

    /// <summary>Pays for a new value, but not for its parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Charge(Context context, Value value, ErrorSink errors) =>
        value.Reference is null or ScalarTag || Spend(context, ValueSize.Own(value), errors) ? value : Value.Null;

    /// <summary>Pays for a value with all its parts, and checks that it may lie this deep in an event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Admit(Context context, Value value, int depth, ErrorSink errors) =>
        value.Reference is null or ScalarTag || SpendOnWhole(context, value, depth, errors) ? value : Value.Null;

    /// <summary>
    /// Pays for a pass over a list or a record. Anything else gives null, and fails unless it is null.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value OpenLoop(Context context, Value source, ValueKind kind, ErrorSink errors) => source.Kind == kind
        ? Charge(context, source, errors)
        : TqlTypes.NullOrFail($"a {TqlTypes.NameOf(kind)}", source, errors);

    internal static bool Spend(Context context, long size, ErrorSink errors) =>
        (context.Room -= size) >= 0 || errors.Fail<bool>(Budget.OutOfRoom);

    /// <summary>
    /// Pays for a value with all its parts. It stops at a limit, however often the value holds one part.
    /// </summary>
    internal static bool SpendOnWhole(Context context, Value value, int depth, ErrorSink errors) =>
        SpendOnLevels(context, value, context.Limits.UsableDepth - depth, errors);

    private static bool SpendOnLevels(Context context, Value value, int levelsLeft, ErrorSink errors)
    {
        if (!Spend(context, ValueSize.Own(value), errors))
        {
            return false;
        }

        ValueKind kind = value.Kind;
        if (kind is not (ValueKind.List or ValueKind.Map))
        {
            return true;
        }

        if (levelsLeft <= 0)
        {
            return errors.Fail<bool>("the value is nested too deeply");
        }

        int count = TqlLoops.SizeOf(value);
        for (int index = 0; index < count; index++)
        {
            bool isKeyPaid = kind == ValueKind.List || Spend(context, value.AsMap().KeyAt(index).Length, errors);
            Value part = kind == ValueKind.List ? value.AsList()[index] : value.AsMap().ValueAt(index);
            if (!isKeyPaid || !SpendOnLevels(context, part, levelsLeft - 1, errors))
            {
                return false;
            }
        }

        return true;
    }
}
