using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Streams;

/// <summary>
/// The stages of one instance of a rule. At the end of the input each gives up its events in turn, and the rule runs
/// once for each, from just after that stage. So a later stage has all its events by the time of its own turn.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Stages : IScratch<RuleHost, Stages>
{
    private readonly SortedList<long, Stage> _stages = [];
    private readonly RuleHost _host;
    private long _limit;
    private long _heldBytes;

    private Stages(RuleHost host) => _host = host;

    /// <summary>The place of the stage that the current event comes from, or 0 if it comes from the input.</summary>
    public long Place { get; private set; }

    /// <summary>
    /// Why the rule can give no more results, or null. It is set when the stages would hold too much.
    /// </summary>
    internal string? Refusal { get; private set; }

    internal long Room => _limit - _heldBytes;

    /// <summary>The stages of a rule, which may hold so many bytes together.</summary>
    public static Stages Of(RuleHost host, long heldBytes)
    {
        Stages stages = host.State<Stages>();
        stages._limit = heldBytes;
        return stages;
    }

    static Stages IScratch<RuleHost, Stages>.Create(RuleHost owner) => new(owner);

    /// <summary>Adds a stage by its name in the rule. Places count from 1, and may have gaps.</summary>
    public Stage Add(long place, string name) => _stages[place] = new Stage(this, name);

    /// <summary>Ends the input, and gives each event that the rule has then to run on.</summary>
    internal IEnumerable<HeldEvent> End()
    {
        foreach ((long place, Stage stage) in _stages)
        {
            Place = place;
            _host.IsFinished = false;
            foreach (HeldEvent held in stage.Release())
            {
                if (Refusal is not null)
                {
                    yield break;
                }

                Free(held.Size);

                // Once the rule lets no more of this stage's events through, they only give back their room.
                if (!_host.IsFinished)
                {
                    yield return held;
                }
            }
        }
    }

    internal void Free(long bytes) => _heldBytes -= bytes;

    internal bool Reserve(long bytes, string stage)
    {
        _heldBytes += bytes;
        if (_heldBytes > _limit)
        {
            _host.IsFinished = true;
            Refusal ??= string.Create(
                CultureInfo.InvariantCulture, $"'{stage}' would hold more than the limit of {_limit} bytes");
        }

        return Refusal is null;
    }
}
