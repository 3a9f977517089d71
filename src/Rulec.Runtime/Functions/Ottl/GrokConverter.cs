using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GrokConverter
{
    [RuleFunction(
        "ExtractGrokPatterns",
        Summary = "What a grok pattern captures at its first match, as a map. "
            + "Each definition has the form `NAME=pattern`.",
        Example = """ExtractGrokPatterns("10.1.2.3 took 15 ms", "%{IP:client} took %{INT:ms:int}", true)""",
        Result = """{"client":"10.1.2.3","ms":15}""")]
    public static ValueMap ExtractGrokPatterns(string target, [Spread(nameof(Prepare))] Grok grok, ErrorSink errors)
    {
        var captures = new ValueMap();
        int count = 2 * grok.Fields.Length;
        Span<int> groups = count <= Grok.BoundsOnStack ? stackalloc int[count] : new int[count];
        if (!grok.Pattern.Match(target, 0, groups))
        {
            return captures;
        }

        for (int number = 1; number < grok.Fields.Length; number++)
        {
            ReadOnlySpan<char> text = Pattern.GroupText(target, groups, number);
            if (grok.Fields[number] is { Name: { } name } capture && !text.IsEmpty)
            {
                captures[name] = Convert(text, capture.Conversion)
                    ?? errors.Fail($"the capture '{name}' cannot be converted to '{capture.Conversion}'");
            }
        }

        return captures;
    }

    public static Grok? Prepare(
        ErrorSink errors,
        string pattern,
        [Literal] bool namedCapturesOnly = false,
        [Literal] string[]? patternDefinitions = null)
    {
        var library = new GrokLibrary(GrokLibrary.Standard);
        foreach (string definition in patternDefinitions ?? [])
        {
            if (definition.Split('=', 2) is not [string name, string body] || name.Contains(':'))
            {
                return errors.Fail<Grok>($"the definition '{definition}' is not of the form NAME=pattern");
            }

            library.Define(name, body);
        }

        UnnamedReferences unnamed = namedCapturesOnly ? UnnamedReferences.Skip : UnnamedReferences.CaptureByPatternName;
        var grok = Grok.ToSearch(pattern, new GrokExpander(library, unnamed), errors);
        return namedCapturesOnly && grok is not null && grok.Fields.All(static capture => capture.Name is null)
            ? errors.Fail<Grok>("the grok pattern has no named capture; write one as %{WORD:name}")
            : grok;
    }

    private static Value? Convert(ReadOnlySpan<char> text, string? conversion) => conversion switch
    {
        null or "string" => (Value)text.ToString(),
        "int" or "long" when GoIntegers.TryParse(text, out long whole) => (Value)whole,
        "float" or "double" when GoFloats.TryParse(text, out double real) => (Value)real,
        "bool" or "boolean" when GoBooleans.TryParse(text, out bool truth) => (Value)truth,
        _ => default(Value?),
    };
}
