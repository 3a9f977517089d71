using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlGrokParser
{
    [RuleFunction(
        "parse_grok",
        Summary = "Parses a string that a grok pattern matches as a whole. "
            + "A capture may end in `:string`, `:int` or `:float`.",
        Example = """line.parse_grok("%{IP:client} %{WORD} %{INT:code:string}")""",
        Input = """{"line": "10.1.2.3 GET 404"}""",
        Result = """{client: 10.1.2.3, code: "404"}""")]
    [PartialResult]
    public static Value ParseGrok(
        string input, [Spread(nameof(Prepare))] Grok grok, [Spread] ParseOptions options, ErrorSink errors)
    {
        int count = 2 * grok.Fields.Length;
        Span<int> groups = count <= Grok.BoundsOnStack ? stackalloc int[count] : new int[count];
        if (!grok.Pattern.Match(input, 0, groups))
        {
            return errors.Fail("the text does not match the grok pattern");
        }

        var record = new RecordBuilder();
        for (int number = 0; number < grok.Fields.Length; number++)
        {
            if (grok.Fields[number] is not { Name: { } name } capture)
            {
                continue;
            }

            if (groups[2 * number] >= 0)
            {
                string text = Pattern.GroupText(input, groups, number).ToString();
                record.Fill(name, Convert(text, capture, options, errors));
            }
            else if (!record.Has(name))
            {
                // A field stands where the pattern first names it, whichever alternative gives it.
                record.Add(name, Value.Null);
            }
        }

        return options.Unflatten(record.Finish(), errors);
    }

    public static Grok? Prepare(
        ErrorSink errors,
        string pattern,
        Value patternDefinitions = default,
        bool indexedCaptures = false,
        bool includeUnnamed = false)
    {
        var library = new GrokLibrary(GrokLibrary.Logstash);
        if (!TryDefine(library, patternDefinitions))
        {
            return errors.Fail<Grok>(
                "'pattern_definitions' must be a record of strings, or lines of a name and a pattern");
        }

        UnnamedReferences unnamed = (includeUnnamed, indexedCaptures) switch
        {
            (true, _) => UnnamedReferences.CaptureByPatternName,
            (_, true) => UnnamedReferences.CaptureByNumber,
            _ => UnnamedReferences.Skip,
        };
        var grok = Grok.ToMatchWhole(pattern, new GrokExpander(library, unnamed), errors);
        if (grok?.Fields.FirstOrDefault(static capture => !IsKnown(capture.Conversion)) is { } odd)
        {
            return errors.Fail<Grok>($"the conversion '{odd.Conversion}' is not infer, string, int or float");
        }

        return indexedCaptures ? grok?.With([.. grok.Fields.Select(NameByNumber)]) : grok;
    }

    private static bool IsKnown(string? conversion) =>
        conversion is null or "infer" or "string" or "int" or "long" or "float";

    private static GrokField NameByNumber(GrokField capture, int number) =>
        capture with { Name = capture.Name ?? number.ToString(CultureInfo.InvariantCulture) };

    private static bool TryDefine(GrokLibrary library, Value definitions)
    {
        if (!definitions.TryGetMap(out ValueMap? record))
        {
            return definitions.IsNull
                || (definitions.TryGetString(out string? lines) && library.DefineAll(lines) is null);
        }

        foreach ((string name, Value definition) in record)
        {
            if (!definition.TryGetString(out string? pattern))
            {
                return false;
            }

            library.Define(name, pattern);
        }

        return true;
    }

    private static Value Convert(
        string text, GrokField capture, ParseOptions options, ErrorSink errors) => capture.Conversion switch
        {
            null => options.Infer(text),
            "infer" => TqlScanner.Infer(text),
            "string" => text,
            "int" or "long" when GoIntegers.TryParse(text, out long whole) => whole,
            "float" when TqlScanner.TryParseNumber(text, out Value number) => number.NearestDouble,
            _ => errors.Fail($"the capture '{capture.Name}' cannot be converted to '{capture.Conversion}'"),
        };
}
