using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>
/// A comparison of a field with a constant, as one call. In a very long condition this is a fraction of the code that
/// the JIT would otherwise have to compile.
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Holds(ValueMap record, ErrorSink errors)
    {
        Value value = record;
        foreach (FieldKey key in _keys)
        {
            value = TqlAccess.Field(value, key, errors);
        }

        return TqlRelations.Holds(value, _relation, _constant, errors);
    }
}
