using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The functions of the event as a whole, and of what travels with it.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EventFunctions
{
    [RuleFunction(
        "hasTags",
        Summary = "Whether the event has all of these tags.",
        Example = """hasTags("parsed", "audit")""",
        Result = "false")]
    [Reads("tags")]
    public static bool HasTags(Context context, Tag tag, params Tag[] others)
    {
        bool hasAll = context.Tags.Contains(tag.Name);
        foreach (Tag other in others)
        {
            hasAll = hasAll && context.Tags.Contains(other.Name);
        }

        return hasAll;
    }

    [RuleFunction(
        "getMetadata",
        Summary = "A value from the event's metadata, where a slash descends into an object; null if it is absent.",
        Example = """getMetadata("s3/bucket") == null""",
        Result = "true")]
    [Reads("metadata")]
    public static Value GetMetadata(Context context, MetadataKey key) => key.Find(context.Metadata);

    [RuleFunction(
        "getEventType",
        Summary = "The type of the event, such as LOG; null if the application set none.",
        Example = "getEventType() == \"TRACE\"",
        Result = "false")]
    [Reads("event_type")]
    public static Value GetEventType(Context context) => context.EventType;

    [RuleFunction(
        "toJsonString",
        Summary = "The event as compact JSON.",
        Example = "toJsonString()",
        Input = """{"ok": true}""",
        Result = "\"{\\\"ok\\\":true}\"")]
    [Reads(FieldPath.EventRoot)]
    public static string ToJsonString(Context context) =>
        JavaText.Json.Append(new StringBuilder(), context.Event).ToString();

    [RuleFunction("generateUuid", Summary = "A random UUID.", Example = "length(generateUuid())", Result = "36")]
    public static string GenerateUuid() => Guid.NewGuid().ToString();
}
