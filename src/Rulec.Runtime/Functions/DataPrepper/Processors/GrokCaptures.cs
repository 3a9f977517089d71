using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>What the patterns of a <c>grok</c> processor have captured from one event.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GrokCaptures
{
    // The name that an author gives to a capture in order to discard it.
    private const string Unwanted = "UNWANTED";

    private readonly string[] _keysToOverwrite;
    private readonly bool _keepsEmpty;

    private GrokCaptures(string[] keysToOverwrite, bool keepsEmpty) =>
        (_keysToOverwrite, _keepsEmpty) = (keysToOverwrite, keepsEmpty);

    public ValueMap Values { get; } = [];

    public bool IsEmpty => Values.Count == 0;

    public static GrokCaptures Start(string[] keysToOverwrite, bool keepsEmpty) => new(keysToOverwrite, keepsEmpty);

    public void Capture(Grok grok, string text, ErrorSink errors)
    {
        int count = 2 * grok.Fields.Length;
        Span<int> groups = count <= Grok.BoundsOnStack ? stackalloc int[count] : new int[count];
        if (text.Length == 0 || !grok.Pattern.Match(text, 0, groups))
        {
            return;
        }

        ValueMap found = [];
        for (int number = 1; number < grok.Fields.Length; number++)
        {
            bool tookPart = groups[2 * number] >= 0;
            if (grok.Fields[number] is { Name: { } name and not Unwanted } capture && (tookPart || _keepsEmpty))
            {
                Value value = tookPart ? Convert(Pattern.GroupText(text, groups, number), capture, errors) : Value.Null;
                Merge(found, name, value, overwrites: false);
            }
        }

        foreach ((string name, Value value) in found)
        {
            Merge(Values, name, value, _keysToOverwrite.Contains(name));
        }
    }

    /// <summary>Sets a field for each capture. One that the event has already becomes an array of both.</summary>
    public void MergeInto(ValueMap fields, ErrorSink errors)
    {
        for (int index = 0; index < Values.Count && !errors.HasFailed; index++)
        {
            (string name, Value value) = (Values.KeyAt(index), Values.ValueAt(index));
            var key = EventKey.Parse(name);
            bool joins = key.IsIn(fields) && !_keysToOverwrite.Contains(name);
            key.Put(fields, joins ? Both(key.Get(fields), value) : value, errors);
        }
    }

    internal static bool CanConvert(string? conversion) =>
        conversion is null or "string" or "int" or "long" or "float" or "double" or "boolean";

    private static Value Both(Value first, Value second) =>
        ProcessorSteps.Joined(first, ProcessorSteps.ItemsOf(second));

    private static void Merge(ValueMap map, string name, Value value, bool overwrites) =>
        map[name] = !overwrites && map.TryGetValue(name, out Value earlier) ? Both(earlier, value) : value;

    private static Value Convert(ReadOnlySpan<char> text, GrokField capture, ErrorSink errors)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        return capture.Conversion switch
        {
            null or "string" => Unquoted(text).ToString(),
            "boolean" => text.Equals("true", StringComparison.OrdinalIgnoreCase),
            "int" when int.TryParse(text, NumberStyles.AllowLeadingSign, culture, out int small) => (long)small,
            "long" when long.TryParse(text, NumberStyles.AllowLeadingSign, culture, out long whole) => whole,
            "float" when float.TryParse(text, NumberStyles.Float, culture, out float single) => Operand.Widen(single),
            "double" when double.TryParse(text, NumberStyles.Float, culture, out double real) => real,
            _ => errors.Fail($"the capture '{capture.Name}' cannot be converted to '{capture.Conversion}'"),
        };
    }

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> text) => text switch
    {
        ['"' or '\''] => [],
        ['"' or '\'', .. var inner, char last] when last == text[0] && !inner.Contains(last) => inner,
        _ => text,
    };
}
