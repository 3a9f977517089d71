using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The steps of the loops that functions with a lambda become.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlLoops
{
    /// <summary>The items of a list, or the names of the fields of a record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static List<Value> Members(Value source) =>
        source.TryGetList(out List<Value>? items) && Branch.IsLikely ? items : NamesOf(source);

    public static int Count(List<Value> members) => members.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Member(List<Value> members, long index) => members[(int)index];

    /// <summary>
    /// Gives the results of <c>map</c> one type: that of most of them. The others fail and become null.
    /// </summary>
    public static Value FinishMap(List<Value> results, ErrorSink errors)
    {
        Span<int> counts = stackalloc int[(int)ValueKind.Secret + 1];
        ValueKind commonest = ValueKind.Null;
        foreach (Value result in results)
        {
            ValueKind group = GroupOf(result);
            if (group != ValueKind.Null && ++counts[(int)group] > counts[(int)commonest])
            {
                commonest = group;
            }
        }

        for (int index = 0; index < results.Count; index++)
        {
            if (!results[index].IsNull && GroupOf(results[index]) != commonest)
            {
                results[index] = errors.Fail("the results of the lambda are of different types");
            }
        }

        return TqlShapes.Unify(results);
    }

    /// <summary>A record with new names. A name that is not a string, and two that are equal, fail.</summary>
    public static Value Rename(Value source, List<Value> names, ErrorSink errors)
    {
        ValueMap record = source.AsMap();
        var renamed = new ValueMap(record.Count);
        for (int index = 0; index < record.Count; index++)
        {
            renamed[TqlWrites.NameOf(names[index], errors) ?? record.KeyAt(index)] = record.ValueAt(index);
        }

        if (renamed.Count == record.Count)
        {
            return renamed;
        }

        errors.Fail("two fields would have the same name");
        return source;
    }

    /// <summary>The number of members of a list or a record.</summary>
    internal static int SizeOf(Value source) =>
        source.TryGetMap(out ValueMap? record) ? record.Count : source.AsList().Count;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<Value> NamesOf(Value record) => [.. record.AsMap().Select(static field => (Value)field.Key)];

    private static ValueKind GroupOf(Value value) => value.IsNumber ? ValueKind.Double : value.Kind;
}
