using System.Diagnostics;

namespace Rulec.Services.Spans;

/// <summary>
/// Lets a dropped span take its descendants with it. They mostly end first, and a rule can judge a span only at its
/// end, so each waits with its nearest ancestor that is still running.
/// </summary>
internal sealed class SpanFamilies : IDisposable
{
    // What one span lets go of at once must fit in a batch processor's queue.
    private const int MaxHeldByOne = 512;
    private const int MaxHeldByAll = 16 * 1024;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private readonly string _property = $"Rulec.Family.{Guid.NewGuid()}";
    private readonly Dictionary<ActivitySpanId, Family> _waiting = [];
    private readonly Action<Activity> _passOn;
    private readonly TimeProvider _clock;
    private readonly ITimer _timer;
    private int _heldByAll;

    public SpanFamilies(Action<Activity> passOn, TimeProvider clock)
    {
        _passOn = passOn;
        _clock = clock;
        _timer = clock.CreateTimer(_ => StopWaitingForOld(), state: null, CheckInterval, CheckInterval);
    }

    public void Start(Activity span)
    {
        lock (_gate)
        {
            var family = new Family(span.SpanId, ParentOf(span), _clock.GetTimestamp());
            span.SetCustomProperty(_property, family);
            _waiting[span.SpanId] = family;
        }
    }

    /// <summary>Passes on the span and those that waited for it, unless they must wait for an ancestor.</summary>
    public void End(Activity span, bool dropsDescendants)
    {
        List<Activity> ready = [];
        bool isDropped = dropsDescendants;
        lock (_gate)
        {
            Family? ancestor = null;
            if (span.GetCustomProperty(_property) is Family family)
            {
                _waiting.Remove(family.Id);
                Release(family, ready);
                family.IsDropped = dropsDescendants;
                isDropped = family.Lineage.Any(member => member.IsDropped);
                ancestor = isDropped ? null : family.Lineage.FirstOrDefault(member => _waiting.ContainsKey(member.Id));
            }

            ready.Add(span);
            if (ancestor is not null)
            {
                ready = Hold(ready, ancestor);
            }
        }

        if (isDropped)
        {
            ready.ForEach(DroppedSpans.DropForGood);
        }

        ready.ForEach(_passOn);
    }

    /// <summary>Passes on every span that is waiting.</summary>
    public void Flush()
    {
        List<Activity> ready = [];
        lock (_gate)
        {
            foreach (Family family in _waiting.Values)
            {
                Release(family, ready);
            }
        }

        ready.ForEach(_passOn);
    }

    public void Dispose() => _timer.Dispose();

    private Family? ParentOf(Activity span)
    {
        for (Activity? parent = span.Parent; parent is not null; parent = parent.Parent)
        {
            if (parent.GetCustomProperty(_property) is Family family)
            {
                return family;
            }
        }

        // A local parent that was given as a context is not linked.
        return span.HasRemoteParent ? null : _waiting.GetValueOrDefault(span.ParentSpanId);
    }

    /// <summary>Leaves spans with an ancestor, and gives those that cannot wait.</summary>
    private List<Activity> Hold(List<Activity> spans, Family ancestor)
    {
        if (ancestor.Held.Count + spans.Count > MaxHeldByOne || _heldByAll + spans.Count > MaxHeldByAll)
        {
            return spans;
        }

        // A span that a rule dropped is unrecorded only until its Stop returns.
        ILookup<bool, Activity> byRecorded = spans.ToLookup(span => span.Recorded);
        ancestor.Held.AddRange(byRecorded[true]);
        _heldByAll += byRecorded[true].Count();
        return [.. byRecorded[false]];
    }

    private void Release(Family family, List<Activity> ready)
    {
        ready.AddRange(family.Held);
        _heldByAll -= family.Held.Count;
        family.Held.Clear();
    }

    private void StopWaitingForOld()
    {
        List<Activity> ready = [];
        lock (_gate)
        {
            foreach (Family family in _waiting.Values.Where(IsOld).ToList())
            {
                _waiting.Remove(family.Id);
                Release(family, ready);
            }
        }

        try
        {
            ready.ForEach(_passOn);
        }
        catch (Exception)
        {
            // A processor broke the SDK's rule that it must not throw. On a timer's thread that would end the process.
        }

        bool IsOld(Family family) => _clock.GetElapsedTime(family.StartTime) >= LongestWait;
    }

    /// <summary>A span, and the descendants that wait for its end.</summary>
    private sealed class Family(ActivitySpanId id, Family? parent, long startTime)
    {
        public ActivitySpanId Id => id;

        public long StartTime => startTime;

        public List<Activity> Held { get; } = [];

        public bool IsDropped { get; set; }

        /// <summary>This and its ancestors, the nearest first.</summary>
        public IEnumerable<Family> Lineage
        {
            get
            {
                for (Family? member = this; member is not null; member = member.Parent)
                {
                    yield return member;
                }
            }
        }

        private Family? Parent => parent;
    }
}
