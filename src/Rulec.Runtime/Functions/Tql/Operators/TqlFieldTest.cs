using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>
/// A comparison of a field with a constant. A rule inlines the static methods for the likely type, and makes one call
/// for the rest. A very long condition makes only the calls, which leaves the JIT far less to compile.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlFieldTest
{
    private readonly FieldKey[] _keys;
    private readonly TqlRelation _relation;
    private readonly Value _constant;

    private TqlFieldTest(FieldKey[] keys, TqlRelation relation, Value constant) =>
        (_keys, _relation, _constant) = (keys, relation, constant);

    public static TqlFieldTest Create(string[] path, TqlRelation relation, Value constant) =>
        new(Array.ConvertAll(path, name => new FieldKey(name)), relation, constant);

    [TestsKind(ValueKind.Int)]
    public static bool IsInteger(Value field) => field.IsInt;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [TestsKind(ValueKind.String)]
    public static bool IsText(Value field) => field.TryGetString(out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool RelateInteger(Value field, TqlRelation relation, long constant) =>
        TqlRelations.Relate(field.Bits, relation, constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool RelateText(Value field, TqlRelation equality, string constant) =>
        Unsafe.As<string>(field.Reference).Spells(constant) == (equality == TqlRelation.Equal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool RelateInteger(long field, TqlRelation relation, long constant) =>
        TqlRelations.Relate(field, relation, constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool RelateText(string field, TqlRelation equality, string constant) =>
        field.Spells(constant) == (equality == TqlRelation.Equal);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Holds(ValueMap record, ErrorSink errors) =>
        TqlRelations.Holds(Read(record, errors), _relation, _constant, errors);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Value Compare(ValueMap record, ErrorSink errors) =>
        TqlRelations.Compare(Read(record, errors), _relation, _constant, errors);

    private Value Read(Value value, ErrorSink errors)
    {
        foreach (FieldKey key in _keys)
        {
            value = TqlAccess.Field(value, key, errors);
        }

        return value;
    }
}
