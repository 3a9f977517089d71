using System.Globalization;
using Rulec.Collector;
using Rulec.Diagnostics;
using Rulec.Runtime.Time;
using Rulec.Yaml;

namespace Rulec.Server.Setup;

/// <summary>
/// A map of settings that notes which keys are asked for, so that <see cref="Finish"/> can report all the others.
/// </summary>
internal sealed class Section(SettingsReader settings, YamlNode place, YamlNode? node)
{
    private readonly YamlMap _map = settings.Map(node);
    private readonly List<string> _known = [];

    public Section(SettingsReader settings, YamlEntry entry)
        : this(settings, entry.Key, entry.Value)
    {
    }

    public SettingsReader Settings => settings;

    /// <summary>Whether the key has no value at all, not even an empty map.</summary>
    public bool IsBlank => node is not YamlMap;

    public YamlEntry? this[string key]
    {
        get
        {
            _known.Add(key);
            return _map[key];
        }
    }

    public static TimeSpan? ParseDuration(string text) =>
        GoDuration.TryParse(text, out long nanoseconds) && nanoseconds >= 0
            ? TimeSpan.FromTicks(nanoseconds / TimeSpan.NanosecondsPerTick)
            : null;

    /// <summary>
    /// The map under a key, which is empty if the key has no value, and null if there is no such key.
    /// </summary>
    public Section? Child(string key)
    {
        _known.Add(key);
        return _map.Entries.FirstOrDefault(entry => entry.Name == key) is { } child ? new(settings, child) : null;
    }

    public string Text(string key, string absent = "") => this[key] is { } entry ? settings.Word(entry) : absent;

    public string RequiredText(string key)
    {
        string text = Text(key);
        if (text.Length == 0)
        {
            Reject(key, "is needed");
        }

        return text;
    }

    public string[] Texts(string key) => [.. settings.Words(this[key]).Select(word => word.Text)];

    public bool Flag(string key) => settings.Flag(this[key]);

    /// <summary>A number above 0. As in the Collector, 0 asks for the default.</summary>
    public int? Number(string key, int most)
    {
        int? number = Parse<int?>(
            key,
            $"a number up to {most}",
            text => int.TryParse(text, NumberStyles.None, null, out int found) && found <= most ? found : null);
        return number == 0 ? null : number;
    }

    public TimeSpan? Duration(string key) => Parse(key, "a duration, such as 30s", ParseDuration);

    /// <summary>Where to listen. Only a file that itself leaves out the host asks for every interface.</summary>
    public Address Endpoint(string key, int usualPort)
    {
        Address address = Parse(key, "HOST:PORT", Address.Parse) ?? new Address(Address.Loopback, usualPort);
        bool lostItsHost = address.Host.Length == 0
            && this[key]?.Value is YamlScalar { Text: ['$', ..] written }
            && written.Contains("}:", StringComparison.Ordinal);
        return lostItsHost ? address with { Host = Address.Loopback } : address;
    }

    /// <summary>The value of a key, or null if it is absent or has been reported. A report never quotes it.</summary>
    public T? Parse<T>(string key, string wanted, Func<string, T?> parse)
    {
        string text = Text(key);
        T? value = text.Length == 0 ? default : parse(text);
        if (value is null && text.Length > 0)
        {
            Reject(key, $"must be {wanted}");
        }

        return value;
    }

    public void Reject(string key, string problem) => settings.Reject(_map[key]?.Key ?? place, $"'{key}' {problem}");

    /// <summary>Accepts keys that only tune what no sender or backend can tell.</summary>
    public void Accept(params string[] keys) => _known.AddRange(keys);

    /// <summary>Warns of keys that the Collector heeds, and that this server does not.</summary>
    public void Ignore(string reason, params string[] keys)
    {
        foreach (YamlEntry entry in TurnedOn(keys))
        {
            settings.Diagnostics.Warning(
                DiagnosticCode.NotSupported, entry.Key.Span, $"'{entry.Name}' is ignored: {reason}");
        }
    }

    /// <summary>Refuses keys without which the data, or who may see it, would not be as the file says.</summary>
    public void Refuse(params string[] keys)
    {
        foreach (YamlEntry entry in TurnedOn(keys))
        {
            settings.Refuse(entry, "remove it, or leave this to a Collector");
        }
    }

    public void Finish() => settings.Map(_map, [.. _known.Distinct()]);

    private IEnumerable<YamlEntry> TurnedOn(string[] keys) =>
        from entry in keys.Select(key => this[key]).OfType<YamlEntry>()
        let setting = entry.Value is YamlMap map ? map["enabled"]?.Value : entry.Value
        where setting is not YamlScalar { Text: "false" }
        select entry;
}
