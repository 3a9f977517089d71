namespace Rulec.Runtime.Otlp;

/// <summary>The fields of a message that are to be decoded, and for each of them what is to be within it.</summary>
internal sealed class Selection
{
    public static readonly Selection Everything = new();

    // Functions that take a whole metric take its data points with it.
    private const string WholeMetric = "metric";

    private static readonly string[] Levels =
        Array.ConvertAll(Enum.GetNames<ItemLevel>(), name => name.ToLowerInvariant());

    // By the index of a field. Null selects all of each.
    private Selection?[]? _within;

    private Selection()
    {
    }

    /// <summary>The <see cref="MessageField.Bit"/> of each.</summary>
    public uint Fields { get; private set; } = uint.MaxValue;

    /// <summary>For a field of attributes, which of them. Null selects all.</summary>
    public SelectedKeys? Keys { get; private init; }

    /// <summary>
    /// The objects that the message is read into. Those that are read whole have none, since a rule that gets one may
    /// keep it, or leave in it what no field describes.
    /// </summary>
    public ItemPool? Pool { get; private init; }

    /// <summary>What is selected within a field, or null if the field is not.</summary>
    public Selection? this[MessageField field] => _within is null ? Everything : _within[field.Index];

    /// <summary>What of a request some paths name. It serves one reader, because of its pools.</summary>
    public static Selection Of(IReadOnlyCollection<FieldPath> paths) =>
        paths.All(path => Levels.Any(level => IsWithin(path.Root, level)))
            ? Of(RequestMessages.Request, paths)
            : Everything;

    private static Selection Of(Message message, IReadOnlyCollection<FieldPath> paths)
    {
        if (message.Path is not { } own || (own == WholeMetric && paths.Any(path => path.Root == own)))
        {
            return Everything;
        }

        var selection = new Selection { Fields = 0, Pool = new(), _within = new Selection?[message.Fields.Length] };
        foreach (MessageField field in message.Fields)
        {
            Selection? within = field.IsStructure
                ? Of(field.Message!, paths)
                : Of(field, $"{own}.{field.PathName}", paths);
            selection._within[field.Index] = within;
            selection.Fields |= within is null ? 0 : field.Bit;
        }

        return selection;
    }

    private static Selection? Of(MessageField field, string own, IReadOnlyCollection<FieldPath> paths)
    {
        FieldPath[] uses = [.. paths.Where(path => IsWithin(path.Root, own) || IsWithin(own, path.Root))];
        if (uses is [])
        {
            return null;
        }

        bool namesOnlyKeys = field.Message == ValueMessages.KeyValue && uses.All(path => path.Keys.Count > 0);
        return namesOnlyKeys && SelectedKeys.Of(uses.Select(path => path.Keys[0])) is { } keys
            ? new Selection { Keys = keys }
            : Everything;
    }

    /// <summary>A view adds to a path, as in <c>span.kind.string</c> and <c>log.time_unix_nano</c>.</summary>
    private static bool IsWithin(string path, string outer) =>
        path.StartsWith(outer, StringComparison.Ordinal) && path.AsSpan(outer.Length) is [] or ['.' or '_', ..];
}
