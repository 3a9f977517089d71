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

    /// <summary>The fields of the event.</summary>
    public ValueMap Event
    {
        get => _event;
        set => _event = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The tags of the event.</summary>
    public ISet<string> Tags => field ??= new HashSet<string>(StringComparer.Ordinal);

    /// <summary>Data about the event that is not part of it.</summary>
    public ValueMap Metadata => field ??= [];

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
}
