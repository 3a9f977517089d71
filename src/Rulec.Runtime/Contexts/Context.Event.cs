using System.Text;
using System.Text.Json;
using Rulec.Runtime.Json;

namespace Rulec;

/// <summary>
/// What a rule reads and changes, and where it records errors. Reuse one for many items, on one thread at a time.
/// </summary>
public sealed partial class Context
{
    private ValueMap _event = [];
    private HashSet<string>? _tags;
    private ValueMap? _metadata;

    /// <summary>The fields of the event.</summary>
    public ValueMap Event
    {
        get => _event;
        set => _event = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The tags of the event.</summary>
    public ISet<string> Tags => _tags ??= new HashSet<string>(StringComparer.Ordinal);

    /// <summary>Data about the event that is not part of it.</summary>
    public ValueMap Metadata => _metadata ??= [];

    /// <summary>The type of the event, such as <c>LOG</c>.</summary>
    public string? EventType { get; set; }

    /// <summary>Makes a context whose event is a JSON object.</summary>
    /// <exception cref="JsonException">The text is not one JSON object.</exception>
    public static Context FromJson(string json) => FromJson(Encoding.UTF8.GetBytes(json));

    /// <inheritdoc cref="FromJson(string)"/>
    public static Context FromJson(ReadOnlySpan<byte> utf8Json)
    {
        var context = new Context();
        context.LoadJson(utf8Json);
        return context;
    }

    /// <summary>
    /// Replaces the fields of <see cref="Event"/> with those of a JSON object, and clears the errors.
    /// </summary>
    /// <exception cref="JsonException">The text is not one JSON object.</exception>
    public void LoadJson(string json) => LoadJson(Encoding.UTF8.GetBytes(json));

    /// <inheritdoc cref="LoadJson(string)"/>
    public void LoadJson(ReadOnlySpan<byte> utf8Json) => LoadJson(utf8Json, RuleLimits.Default);

    /// <summary>
    /// Does as <see cref="LoadJson(string)"/> does, for JSON as deep as <see cref="RuleLimits.DataDepth"/> allows.
    /// </summary>
    /// <exception cref="JsonException">The text is not one JSON object, or is too deep.</exception>
    public void LoadJson(ReadOnlySpan<byte> utf8Json, RuleLimits limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        LoadJson(utf8Json, limits, wanted: null);
    }

    internal void LoadJson(ReadOnlySpan<byte> utf8Json, RuleLimits limits, FieldSelection? wanted)
    {
        ClearErrors();
        ResetOutcome();
        Event.Clear();
        JsonValueReader.ParseObject(utf8Json, Event, wanted, limits.UsableDepth);
    }

    /// <summary>
    /// Makes the context as good as new, so that nothing of one item reaches the next: no event, tags, metadata, line,
    /// telemetry, trace or errors. It empties <see cref="Event"/>, and keeps its own working memory.
    /// </summary>
    public void Reset()
    {
        ForgetEvent();
        ForgetItems();
        (Line, FileName, Request, _trace) = (default, null, null, null);
    }

    /// <summary>Forgets the event, what travels with it, and what rules made of it.</summary>
    internal void ForgetEvent()
    {
        if (_event.Count > 0)
        {
            _event.Clear();
        }

        if (ErrorCount > 0 || PendingFailure is not null)
        {
            ClearErrors();
        }

        _tags?.Clear();
        _metadata?.Clear();
        EventType = null;
        ResetOutcome();
    }
}
