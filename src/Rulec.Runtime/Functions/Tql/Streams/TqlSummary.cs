using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Streams;

namespace Rulec.Runtime.Functions.Tql.Streams;

/// <summary>
/// The state of <c>summarize</c>. For each event the rule sets the keys, enters their group and adds its values. It
/// writes the keys and results of the current group into the events that go on.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlSummary
{
    private const long GroupSize = 128;
    private const long AggregateSize = 96;

    private static readonly ValueMap Metadata = new() { ["name"] = "tenzir.summarize" };

    private readonly OrderedDictionary<Value[], Group> _groups = new(new KeyComparer());
    private readonly Queue<(HeldEvent Event, Group Group)> _held = [];
    private readonly Stage _stage;
    private readonly Aggregation[] _functions;
    private readonly Value[] _options;
    private readonly Value[] _keys;
    private Group _current;
    private long _sinceBoundary;

    private TqlSummary(Stage stage, int keyCount, string[] functions, Value[] options, bool keepsEvents)
    {
        _stage = stage;
        _keys = new Value[keyCount];
        _functions = Array.ConvertAll(functions, name => Aggregates.ByName[name]);
        _options = options;
        _current = CreateGroup(size: 0);
        stage.Release = keepsEvents ? ReleaseEvents : ReleaseGroups;
    }

    /// <param name="stage">Where it stands.</param>
    /// <param name="keyCount">How many keys make a group.</param>
    /// <param name="functions">The name of each aggregation function.</param>
    /// <param name="options">The constant that each takes, or null.</param>
    /// <param name="keepsEvents">Whether the results go into events of the input, and not one for each group.</param>
    public static TqlSummary Create(Stage stage, int keyCount, string[] functions, Value[] options, bool keepsEvents) =>
        new(stage, keyCount, functions, options, keepsEvents);

    public void SetKey(int index, Value key) => _keys[index] = key;

    /// <summary>Makes the group of the keys the current one. It says no if there is no room for a new one.</summary>
    public bool Enter()
    {
        if (_groups.TryGetValue(_keys, out Group? group))
        {
            _current = group;
            return true;
        }

        long size = GroupSize + (AggregateSize * _functions.Length) + _keys.Sum(_stage.SizeOf);
        if (!_stage.Reserve(size))
        {
            return false;
        }

        _current = CreateGroup(size);
        _groups.Add(_current.Keys, _current);
        return true;
    }

    public void Add(int index, Value item, ErrorSink errors)
    {
        Aggregate aggregate = _current.Aggregates[index];
        if (!aggregate.HasFailed)
        {
            aggregate.Add(item, _stage, errors);
            aggregate.HasFailed = errors.HasFailed;
        }
    }

    public Value KeyAt(int index) => _current.Keys[index];

    public Value ResultAt(int index, ErrorSink errors)
    {
        Aggregate aggregate = _current.Aggregates[index];
        Value result = aggregate.HasFailed ? Value.Null : aggregate.GetResult(errors);
        return errors.HasFailed ? Value.Null : result;
    }

    /// <summary>Keeps the event, to get the final results of its group.</summary>
    public void Hold(Context context)
    {
        if (_stage.TryHold(context, extraBytes: 0, out HeldEvent held))
        {
            _held.Enqueue((held, _current));
        }
    }

    /// <summary>
    /// Counts the event, and says whether it ends an interval. If not, it is kept in case the input ends with it.
    /// </summary>
    public bool EndsInterval(Context context, long length, bool resets)
    {
        if (_held.TryDequeue(out (HeldEvent Event, Group Group) previous))
        {
            _stage.Free(previous.Event.Size);
        }

        if (++_sinceBoundary < length)
        {
            Hold(context);
            return false;
        }

        _sinceBoundary = 0;
        if (resets)
        {
            ForgetGroups();
        }

        return !_stage.IsRefused;
    }

    private Group CreateGroup(long size) => new(
        Array.ConvertAll(_keys, TqlWrites.Copy),
        [.. _functions.Select((function, index) => function.Create(_options[index]))],
        size);

    private void ForgetGroups()
    {
        _stage.Free(_groups.Values.Sum(group => group.Size));
        _groups.Clear();
    }

    private IEnumerable<HeldEvent> ReleaseGroups()
    {
        // With no keys there is one group even for no events, as a count of 0 shows.
        if (_keys.Length == 0)
        {
            Enter();
        }

        foreach (Group group in _groups.Values)
        {
            _current = group;
            yield return new HeldEvent([], Metadata, group.Size);
        }

        _groups.Clear();
    }

    private IEnumerable<HeldEvent> ReleaseEvents()
    {
        while (_held.TryDequeue(out (HeldEvent Event, Group Group) next))
        {
            _current = next.Group;
            yield return next.Event;
        }

        ForgetGroups();
    }

    private sealed record Group(Value[] Keys, Aggregate[] Aggregates, long OwnSize)
    {
        public long Size => OwnSize + Aggregates.Sum(aggregate => aggregate.Size);
    }

    /// <summary>Most keys are strings, which take a shorter way than <see cref="TqlComparer"/> has.</summary>
    private sealed class KeyComparer : IEqualityComparer<Value[]>
    {
        public bool Equals(Value[]? x, Value[]? y)
        {
            for (int index = 0; index < x!.Length; index++)
            {
                (Value left, Value right) = (x[index], y![index]);
                bool areEqual = left.Reference is string text
                    ? text == right.Reference as string
                    : TqlComparer.AreEqual(left, right);
                if (!areEqual)
                {
                    return false;
                }
            }

            return true;
        }

        public int GetHashCode(Value[] obj)
        {
            int hash = 0;
            foreach (Value key in obj)
            {
                int own = key.Reference is string text ? text.GetHashCode() : TqlComparer.Instance.GetHashCode(key);
                hash = (hash * 31) + own;
            }

            return hash;
        }
    }
}
