namespace Rulec.Dialects.Tql;

/// <summary>An operator that Rulec runs, as an editor shows it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Parameters">
/// What it takes. <c>[a]</c> is optional, <c>a...</c> repeats, and <c>a=type</c> is given by its name.
/// </param>
/// <param name="Summary">What it does, in a sentence.</param>
internal sealed record OperatorSummary(string Name, string[] Parameters, string Summary)
{
    public static IReadOnlyList<OperatorSummary> All { get; } =
    [
        new(
            "assert",
            ["condition", "[message=any]"],
            "Keeps the events for which a condition is true, and warns of each other one."),
        new("batch", ["[limit]", "[timeout=duration]"], "Changes nothing, since events are not batched."),
        new(
            "deduplicate",
            [
                "keys...", "[limit=int]", "[distance=int]", "[create_timeout=duration]", "[write_timeout=duration]",
                "[read_timeout=duration]", "[count_field=field]",
            ],
            "Drops the events whose key was seen before."),
        new("discard", [], "Drops every event."),
        new("drop", ["fields..."], "Removes fields."),
        new("drop_null_fields", ["fields..."], "Removes the null fields at and below some fields, or in the event."),
        new("enumerate", ["[field]", "[group=any]"], "Numbers the events, in a new first field."),
        new("from", ["records..."], "Makes one event from each record."),
        new("head", ["[count]"], "Keeps the first events, by default 10."),
        new("move", ["assignments..."], "Renames fields: `move new = old`."),
        new("pass", [], "Changes nothing."),
        new("rare", ["field"], "Counts the events for each value of a field, the least common first."),
        new(
            "replace",
            ["fields...", "what=any", "with=any"],
            "Replaces a value at and below some fields, or in the event."),
        new("reverse", [], "Gives the events in the opposite order."),
        new("select", ["fields..."], "Keeps only some fields, each of which may be an assignment."),
        new("set", ["assignments..."], "Assigns to fields. It reads all the values before it assigns any."),
        new("slice", ["[begin=int]", "[end=int]", "[stride=int]"], "Keeps events by their position in the stream."),
        new("sort", ["keys..."], "Orders the events. A minus before a key orders by it downwards."),
        new(
            "summarize",
            ["groups_and_aggregations...", "[options=record]"],
            "Gives one event for each group, with the results of its aggregations."),
        new("tail", ["[count]"], "Keeps the last events, by default 10."),
        new(
            "timeshift",
            ["field", "[start=time]", "[speed=double]"],
            "Moves and scales the times in a field, relative to the first event's."),
        new("top", ["field"], "Counts the events for each value of a field, the most common first."),
        new("unroll", ["field"], "Makes one event for each member of a list or a record."),
        new("where", ["condition"], "Keeps the events for which a condition is true."),
        .. FormatOperator.Parameters.Select(format => OfFormat(format.Key, format.Value)),
    ];

    private static OperatorSummary OfFormat(string name, string[] options)
    {
        string[] words = name.Split('_');
        string action = words[0] == "read" ? "Reads the input" : "Writes the output";
        return new(name, Array.ConvertAll(options, LabelOf), $"{action} of `rulec run` as {words[1]}.");

        static string LabelOf(string option) => option == FormatOperator.FieldOption
            ? $"[{option}=field]"
            : $"[{option}={(FormatOperator.TakesText(option) ? "string" : "bool")}]";
    }
}
