namespace Rulec.Tooling.Running;

/// <summary>What travels with a Data Prepper event, and its JSON cannot hold.</summary>
internal sealed record EventEnvelope(IReadOnlyList<string> Tags, ValueMap Metadata, string? EventType)
{
    public static readonly EventEnvelope Empty = new([], [], EventType: null);

    /// <summary>Gives a context this envelope, in place of whatever rules made of the last one.</summary>
    public void ApplyTo(Context context)
    {
        context.EventType = EventType;
        context.Tags.Clear();
        context.Tags.UnionWith(Tags);
        context.Metadata.Refill(Metadata);
    }

    /// <summary>Warns of each part that rules read, and that neither this nor the rules set.</summary>
    public void WarnIfUnset(IReadOnlyList<FieldPath> reads, IReadOnlyList<FieldPath> writes, RunSession session)
    {
        (string Root, bool IsSet, string Problem)[] parts =
        [
            ("tags", Tags.Count > 0, "tags, and the events have none; add them with --tag"),
            ("metadata", Metadata.Count > 0, "metadata, and the events have none; add it with --metadata"),
            ("event_type", EventType is not null, "the event type, and the events have none; set it with --event-type"),
        ];
        foreach ((string root, bool isSet, string problem) in parts)
        {
            if (!isSet && reads.Any(path => path.Root == root) && writes.All(path => path.Root != root))
            {
                session.Log($"warning: the rules read {problem}");
            }
        }
    }
}
