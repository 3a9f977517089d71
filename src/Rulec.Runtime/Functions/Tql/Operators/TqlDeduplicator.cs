using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The state of <c>deduplicate</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlDeduplicator
{
    /// <summary>What <see cref="Admit"/> gives for an event that does not pass.</summary>
    internal const long Duplicate = -1;

    /// <summary>The distance or the timeout that is never reached.</summary>
    internal const long Unlimited = long.MaxValue;

    private readonly KeyTable<Sighting> _sightings = new();
    private readonly TimeProvider _clock;
    private readonly long _limit;
    private readonly long _distance;
    private readonly (long Create, long Write, long Read) _timeouts;
    private long _position;

    private TqlDeduplicator(TimeProvider clock, long limit, long distance, (long, long, long) timeouts) =>
        (_clock, _limit, _distance, _timeouts) = (clock, limit, distance, timeouts);

    public static TqlDeduplicator Create(
        RuleHost host, long limit, long distance, long createTimeout, long writeTimeout, long readTimeout) =>
        new(host.Clock, limit, distance, (createTimeout, writeTimeout, readTimeout));

    /// <summary>How many events with this key were dropped since one last passed, if this one passes.</summary>
    public long Admit(Context context, Value key, ErrorSink errors)
    {
        Sighting sighting = _sightings.Find(context, key, errors);
        long now = _timeouts is (Unlimited, Unlimited, Unlimited) ? 0 : TqlTimes.Now(_clock);
        bool hasTimedOut = now - sighting.Created > _timeouts.Create
            || now - sighting.Written > _timeouts.Write
            || now - sighting.Read > _timeouts.Read;
        if (sighting.Passed == 0 || hasTimedOut || _position - sighting.Position > _distance)
        {
            (sighting.Passed, sighting.Created) = (0, now);
            sighting.Dropped = hasTimedOut ? 0 : sighting.Dropped;
        }

        (sighting.Position, sighting.Read) = (_position++, now);
        if (sighting.Passed >= _limit)
        {
            sighting.Dropped++;
            return Duplicate;
        }

        long dropped = sighting.Dropped;
        (sighting.Passed, sighting.Written, sighting.Dropped) = (sighting.Passed + 1, now, 0);
        return dropped;
    }

    private sealed class Sighting
    {
        public long Passed;
        public long Dropped;
        public long Position;
        public long Created;
        public long Written;
        public long Read;
    }
}
