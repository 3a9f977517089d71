using System.ComponentModel;
using System.Globalization;
using System.Runtime.InteropServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>
/// One pass of a <see cref="TracePlan"/> over a trace. A span costs one look-up however large the rule, and a term
/// that comes to hold changes only the gates above it. It pauses wherever the rule's code has a filter to run. A
/// context keeps one, and reuses its memory.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class TraceScan : IScratch<Context, TraceScan>
{
    private const int Root = 0;

    /// <summary>The counters that are not at zero. A large rule has far too many to clear for each trace.</summary>
    private readonly List<int> _counted = [];

    private TracePlan _plan = null!;
    private List<SpanData> _spans = [];
    private Progress[] _progress = [];
    private Tally[] _inputs = [];

    // Where to put the causes. A scan that wants none stops as soon as the answer is known.
    private List<SpanData>? _causes;
    private bool _hasStopped;

    // The counters of the current span's name, and how many of them have been seen to.
    private int[] _candidates = [];
    private int _candidatesSeen;

    private TraceScan()
    {
    }

    /// <summary>The counter whose filter is to run.</summary>
    public int Counter => _candidates[_candidatesSeen - 1];

    /// <summary>The attributes that it is to run on.</summary>
    public ValueMap Attributes => _spans[SpansRead - 1].Attributes;

    internal int SpansRead { get; private set; }

    /// <summary>
    /// The spans that made a rule true, in their order. A rule's evaluator replaces them; its predicate does not spend
    /// the time.
    /// </summary>
    internal List<SpanData> Causes { get; } = [];

    /// <summary>Room for the text of one number.</summary>
    internal char[] NumberText { get; } = new char[GoFloats.MaxLength];

    static TraceScan IScratch<Context, TraceScan>.Create(Context owner) => new();

    public static TraceScan Start(TracePlan plan, bool findsCauses, Context context)
    {
        TraceScan scan = context.Scratch<TraceScan>();
        scan.Reset(plan, context.Trace, findsCauses ? scan.Causes : null);
        return scan;
    }

    /// <summary>Goes on to the next filter that has to run, and gives false if there is none.</summary>
    public bool MoveNext()
    {
        while (!_hasStopped && (_candidatesSeen < _candidates.Length || FindNamedSpan()))
        {
            int index = _candidates[_candidatesSeen++];
            TracePlan.Counter counter = _plan.Counters[index];
            if (_causes is null && !counter.IsCompared && _progress[index].Passed == counter.Thresholds.Count)
            {
                continue;
            }

            if (counter.HasFilter)
            {
                return true;
            }

            Accept();
        }

        return false;
    }

    /// <summary>Counts the current span.</summary>
    public void Accept()
    {
        ref Progress progress = ref _progress[Counter];
        if (progress.Count++ == 0)
        {
            _counted.Add(Counter);
        }

        List<TracePlan.Threshold> thresholds = _plan.Counters[Counter].Thresholds;
        while (progress.Passed < thresholds.Count && thresholds[progress.Passed].Bound == progress.Count)
        {
            Raise(thresholds[progress.Passed++].Gate);
        }

        if (_causes is not null)
        {
            _matches.Add((SpansRead - 1, Counter));
        }
    }

    /// <summary>Ends the scan, and gives the answer.</summary>
    public bool Finish()
    {
        foreach (TracePlan.Comparison comparison in _plan.Comparisons)
        {
            if (Exceeds(comparison.Greater, comparison.Lesser))
            {
                Raise(comparison.Gate);
            }
        }

        if (_causes is not null && Holds(Root))
        {
            FindCauses(_causes);
        }

        return Holds(Root);
    }

    public long CountOf(int counter) => _progress[counter].Count;

    public bool Reaches(int counter, long bound) => CountOf(counter) >= bound;

    public bool Exceeds(int greater, int lesser) => CountOf(greater) > CountOf(lesser);

    public bool Holds(int gate) => _plan.Gates[gate].Output(_inputs[gate]).Now != 0;

    /// <summary>Where the scan is, for explanations.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"span {SpansRead} of {_spans.Count}");

    /// <summary>The start of a reused array, cleared.</summary>
    private static Span<T> Borrow<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = new T[length];
        }

        Span<T> borrowed = array.AsSpan(0, length);
        borrowed.Clear();
        return borrowed;
    }

    private void Reset(TracePlan plan, List<SpanData> spans, List<SpanData>? causes)
    {
        (_plan, _spans, _causes) = (plan, spans, causes);
        (_candidates, _candidatesSeen, SpansRead) = ([], 0, 0);
        causes?.Clear();
        _matches.Clear();
        ClearProgress(plan.Counters.Length);
        plan.Start.CopyTo(Borrow(ref _inputs, plan.Start.Length));
        StopIfDecided();
    }

    private void ClearProgress(int counters)
    {
        foreach (int counter in _counted)
        {
            _progress[counter] = default;
        }

        _counted.Clear();
        if (_progress.Length < counters)
        {
            _progress = new Progress[counters];
        }
    }

    private bool FindNamedSpan()
    {
        ReadOnlySpan<SpanData> spans = CollectionsMarshal.AsSpan(_spans);
        NameFilter names = _plan.Names;
        for (int index = SpansRead; index < spans.Length; index++)
        {
            if (spans[index].Name is { } name && names.MayHave(name)
                && _plan.CountersByName.TryGetValue(name, out int[]? counters))
            {
                (_candidates, _candidatesSeen, SpansRead) = (counters, 0, index + 1);
                return true;
            }
        }

        SpansRead = spans.Length;
        return false;
    }

    /// <summary>Tells a gate that one of its terms holds, and passes any change upwards.</summary>
    private void Raise(int index)
    {
        Tally change = Tally.Reached;
        while (index >= Root && change != default)
        {
            Gate gate = _plan.Gates[index];
            Tally before = gate.Output(_inputs[index]);
            _inputs[index] += change;
            change = gate.Output(_inputs[index]) - before;
            index = gate.Parent;
        }

        StopIfDecided();
    }

    private void StopIfDecided()
    {
        Tally answer = _plan.Gates[Root].Output(_inputs[Root]);
        _hasStopped = _causes is null && answer.Surely == answer.Possibly;
    }

    /// <summary>How many spans a counter has counted, and how many of its thresholds that passes.</summary>
    private record struct Progress(int Count, int Passed);
}
