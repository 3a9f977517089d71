using System.ComponentModel;
using System.Runtime.InteropServices;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Streams;

namespace Rulec.Runtime.Functions.Tql.Streams;

/// <summary>The state of the operator <c>sort</c>. It is stable, and puts nulls last in either direction.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlSort
{
    internal const char Ascending = '+';
    internal const char Descending = '-';

    private readonly List<Row> _rows = [];
    private readonly Stage _stage;
    private readonly string _directions;
    private readonly long _wanted;
    private readonly Value[] _keys;
    private long _count;

    /// <summary>The keys that an event must come before to be wanted, once enough events are known.</summary>
    private Value[]? _threshold;

    private TqlSort(Stage stage, string directions, long wanted)
    {
        (_stage, _directions, _wanted) = (stage, directions, wanted);
        _keys = new Value[directions.Length];
        stage.Release = Release;
    }

    /// <param name="stage">Where it stands.</param>
    /// <param name="directions">A sign for each key.</param>
    /// <param name="wanted">How many of the first events the rest of the pipeline can use, at least 1.</param>
    public static TqlSort Create(Stage stage, string directions, long wanted) => new(stage, directions, wanted);

    /// <summary>A string from JSON that spells a time or an address has the order of that type.</summary>
    public void SetKey(int index, Value key) => _keys[index] = key.IsJsonString ? TqlRelations.Interpret(key) : key;

    public void Hold(Context context)
    {
        if (_threshold is not null && Compare(_keys, _threshold) >= 0)
        {
            return;
        }

        if (_stage.TryHold(context, _keys.Sum(_stage.SizeOf), out HeldEvent held))
        {
            _rows.Add(new Row(Array.ConvertAll(_keys, TqlWrites.Copy), _count++, held));
        }

        if (_rows.Count / 2 >= _wanted)
        {
            KeepWanted();
            _threshold = _rows[^1].Keys;
        }
    }

    private void KeepWanted()
    {
        _rows.Sort((left, right) =>
            Compare(left.Keys, right.Keys) is not 0 and int order ? order : left.Number.CompareTo(right.Number));
        int kept = (int)Math.Min(_wanted, _rows.Count);
        foreach (Row row in CollectionsMarshal.AsSpan(_rows)[kept..])
        {
            _stage.Free(row.Event.Size);
        }

        _rows.RemoveRange(kept, _rows.Count - kept);
    }

    private int Compare(Value[] left, Value[] right)
    {
        for (int index = 0; index < left.Length; index++)
        {
            int order = TqlComparer.Instance.Compare(left[index], right[index]);
            if (order != 0)
            {
                bool isReversed = _directions[index] == Descending && !left[index].IsNull && !right[index].IsNull;
                return isReversed ? -Math.Sign(order) : order;
            }
        }

        return 0;
    }

    private IEnumerable<HeldEvent> Release()
    {
        KeepWanted();
        for (int index = 0; index < _rows.Count; index++)
        {
            (Row row, _rows[index]) = (_rows[index], default);
            yield return row.Event;
        }
    }

    private readonly record struct Row(Value[] Keys, long Number, HeldEvent Event);
}
