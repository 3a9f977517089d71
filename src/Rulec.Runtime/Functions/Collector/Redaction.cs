using System.Collections.Frozen;
using System.ComponentModel;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>The settings of a <c>redaction</c> processor, and what it does to attributes and to a body.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Redaction
{
    internal const string Info = "info";
    internal const string Debug = "debug";

    // The summary of an earlier processor needs no allowing.
    private static readonly string[] SummaryKeys =
    [
        "redaction.redacted.keys", "redaction.redacted.count", "redaction.masked.keys", "redaction.masked.count",
        "redaction.ignored.count",
    ];

    private readonly FrozenSet<string>? _allowedKeys;
    private readonly FrozenSet<string> _ignoredKeys;
    private readonly Pattern[] _ignoredKeyPatterns;
    private readonly Pattern[] _blockedKeyPatterns;
    private readonly Pattern[] _allowedValues;
    private readonly Pattern[] _blockedValues;
    private readonly bool _searchesAllTypes;
    private readonly Mask _mask;
    private readonly string _summary;

    private Redaction(
        FrozenSet<string>? allowedKeys,
        FrozenSet<string> ignoredKeys,
        (Pattern[] Ignored, Pattern[] Blocked) keyPatterns,
        (Pattern[] Allowed, Pattern[] Blocked) values,
        bool searchesAllTypes,
        Mask mask,
        string summary)
    {
        (_allowedKeys, _ignoredKeys) = (allowedKeys, ignoredKeys);
        (_ignoredKeyPatterns, _blockedKeyPatterns) = keyPatterns;
        (_allowedValues, _blockedValues) = values;
        (_searchesAllTypes, _mask, _summary) = (searchesAllTypes, mask, summary);
    }

    /// <summary>The parameters are the processor's settings of the same names.</summary>
    public static Redaction Create(
        bool allowAllKeys,
        string[] allowedKeys,
        string[] ignoredKeys,
        Pattern[] ignoredKeyPatterns,
        Pattern[] blockedKeyPatterns,
        Pattern[] allowedValues,
        Pattern[] blockedValues,
        bool redactAllTypes,
        Mask mask,
        string summary) => new(
            allowAllKeys ? null : allowedKeys.Concat(SummaryKeys).ToFrozenSet(),
            ignoredKeys.ToFrozenSet(),
            (ignoredKeyPatterns, blockedKeyPatterns),
            (allowedValues, blockedValues),
            redactAllTypes,
            mask,
            summary);

    public void RedactAttributes(ValueMap attributes, ErrorSink errors)
    {
        RedactionSummary? summary = attributes.Count == 0 ? null : StartSummary("redaction");
        RemoveKeys(attributes, path: null, summary);
        for (int index = 0; index < attributes.Count; index++)
        {
            string key = attributes.KeyAt(index);
            if (!IsIgnored(key, summary) && Cover(key, attributes.ValueAt(index), summary, errors) is { } covered)
            {
                attributes[key] = covered;
            }
        }

        CoverRepeats(attributes, errors);
        summary?.AddTo(attributes);
    }

    public void RedactBody(LogData log, ErrorSink errors)
    {
        RedactionSummary? summary = StartSummary("redaction.body");
        if (CoverPart(log.Body, path: null, summary, errors) is { } covered)
        {
            log.Body = covered;
        }

        summary?.AddTo(log.Attributes);
    }

    private static bool AnyMatches(Pattern[] patterns, string text)
    {
        foreach (Pattern pattern in patterns)
        {
            if (pattern.IsMatch(text))
            {
                return true;
            }
        }

        return false;
    }

    // Only a summary needs the way to a part of the body.
    private static string Below(string? path, string step, RedactionSummary? summary) =>
        path is null || summary is null ? step : $"{path}.{step}";

    private RedactionSummary? StartSummary(string prefix) =>
        _summary is Info or Debug ? new RedactionSummary(prefix, namesKeys: _summary == Debug) : null;

    private bool IsIgnored(string key, RedactionSummary? summary)
    {
        bool isIgnored = _ignoredKeys.Contains(key) || AnyMatches(_ignoredKeyPatterns, key);
        if (isIgnored && summary is not null)
        {
            summary.Ignored++;
        }

        return isIgnored;
    }

    private void RemoveKeys(ValueMap map, string? path, RedactionSummary? summary)
    {
        if (_allowedKeys is not null)
        {
            map.RemoveAll(
                (Settings: this, Path: path, Summary: summary),
                static (state, key, _) => state.Settings.Removes(key, state.Path, state.Summary));
        }
    }

    private bool Removes(string key, string? path, RedactionSummary? summary)
    {
        if (_allowedKeys!.Contains(key) || IsIgnored(key, summary: null))
        {
            return false;
        }

        summary?.Redacted.Add(Below(path, key, summary));
        return true;
    }

    /// <summary>The new value of an attribute, or null if it stays.</summary>
    private string? Cover(string key, Value value, RedactionSummary? summary, ErrorSink errors)
    {
        string text = TextOf(value);
        if (AnyMatches(_blockedKeyPatterns, key) && !AnyMatches(_allowedValues, text))
        {
            summary?.Masked.Add(key);
            return _mask.CoverLines(text);
        }

        return CoverText(text, key, summary, errors);
    }

    private string TextOf(Value value) =>
        _searchesAllTypes ? OttlText.Display(value) : value.Reference as string ?? "";

    private string? CoverText(string text, string path, RedactionSummary? summary, ErrorSink errors)
    {
        if (AnyMatches(_allowedValues, text))
        {
            summary?.Allowed.Add(path);
            return null;
        }

        string covered = text;
        foreach (Pattern pattern in _blockedValues)
        {
            covered = _mask.CoverMatches(covered, pattern, errors);
        }

        if (covered == text)
        {
            return null;
        }

        summary?.Masked.Add(path);
        return covered;
    }

    private void CoverRepeats(ValueMap map, ErrorSink errors) => map.Repeats?.ChangeEach(
        (Settings: this, Errors: errors),
        static (state, value) =>
            state.Settings.CoverText(state.Settings.TextOf(value), "", summary: null, state.Errors) ?? value);

    /// <summary>Changes a map or a list in place. For anything else, gives the new text, or null if it stays.</summary>
    private string? CoverPart(Value part, string? path, RedactionSummary? summary, ErrorSink errors)
    {
        if (part.TryGetMap(out ValueMap? map))
        {
            CoverFields(map, path, summary, errors);
            return null;
        }

        if (!part.TryGetList(out List<Value>? items))
        {
            return CoverText(OttlText.Display(part), path ?? "body", summary, errors);
        }

        for (int index = 0; index < items.Count; index++)
        {
            string step = summary is null ? "" : FormattableString.Invariant($"[{index}]");
            items[index] = CoverPart(items[index], Below(path, step, summary), summary, errors) ?? items[index];
        }

        return null;
    }

    private void CoverFields(ValueMap map, string? path, RedactionSummary? summary, ErrorSink errors)
    {
        RemoveKeys(map, path, summary);
        for (int index = 0; index < map.Count; index++)
        {
            (string key, Value value) = (map.KeyAt(index), map.ValueAt(index));
            if (IsIgnored(key, summary))
            {
                continue;
            }

            string below = Below(path, key, summary);
            if (AnyMatches(_blockedKeyPatterns, key))
            {
                summary?.Masked.Add(below);
                map[key] = _mask.CoverLines(value.Reference as string ?? "");
            }
            else if (CoverPart(value, below, summary, errors) is { } covered)
            {
                map[key] = covered;
            }
        }

        CoverRepeats(map, errors);
    }
}
