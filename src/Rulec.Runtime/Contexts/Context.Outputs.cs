using System.Runtime.InteropServices;

namespace Rulec;

public sealed partial class Context
{
    /// <summary>What the last run gave, if it could give several events.</summary>
    private List<ValueMap>? _outputs;

    /// <summary>
    /// The events that came out of the last run of a pipeline: none if it dropped the event, usually just
    /// <see cref="Event"/>, and new maps where it made several of one. The span lasts until the next run.
    /// </summary>
    public ReadOnlySpan<ValueMap> Outputs
    {
        get
        {
            if (IsDropped)
            {
                return [];
            }

            return _outputs is null ? new ReadOnlySpan<ValueMap>(in _event) : CollectionsMarshal.AsSpan(_outputs);
        }
    }

    internal void ResetOutcome()
    {
        IsDropped = false;
        _outputs = null;
    }

    internal void SetOutputs(List<ValueMap> outputs)
    {
        IsDropped = outputs.Count == 0;
        _outputs = outputs;
    }
}
