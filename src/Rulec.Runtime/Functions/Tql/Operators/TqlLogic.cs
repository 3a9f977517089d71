using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>Three-valued logic. An operand of another type than bool fails, and counts as null.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlLogic
{
    /// <summary>Whether a value is the given Boolean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is(Value value, bool outcome, ErrorSink errors) =>
        value.IsBool ? value.Bits == (outcome ? 1 : 0) : Reject(value, errors);

    public static bool Is(bool value, bool outcome) => value == outcome;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Not(Value value, ErrorSink errors) =>
        value.IsBool || Reject(value, errors) ? value.Bits == 0 : Value.Null;

    /// <summary>Takes the next operand of an <c>and</c> or an <c>or</c> that is still undecided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Combine(Value soFar, Value next, bool decisive, ErrorSink errors)
    {
        if (!next.IsBool && !Reject(next, errors))
        {
            return Value.Null;
        }

        return Decides(next, decisive) ? next : soFar;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Decides(Value value, bool decisive) => value.IsBool && value.Bits == (decisive ? 1 : 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Reject(Value value, ErrorSink errors)
    {
        if (!value.IsNull)
        {
            TqlTypes.Mismatch("bool", value, errors);
        }

        return false;
    }
}
