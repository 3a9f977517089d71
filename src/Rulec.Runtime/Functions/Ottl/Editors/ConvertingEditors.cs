using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The overloads of the <see cref="ReplaceEditors"/> that pass each replacement through a converter.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Style", "IDE0060", Justification = "The compiled rule calls the function, for the pending edit.")]
public static class ConvertingEditors
{
    private const string NoReplacement =
        "the function must give a string, and a replacement format must hold one %s and no other %";

    [RuleFunction("replace_match")]
    public static PendingEdit ReplaceMatch(
        [Target] Value target,
        Glob pattern,
        string replacement,
        ConverterName function,
        string? replacementFormat = null) =>
        new([replacement], replacementFormat, (outputs, errors) =>
            outputs is [{ } converted]
                ? ReplaceEditors.ReplaceMatch(target, pattern, converted)
                : errors.Fail(NoReplacement));

    [RuleFunction("replace_all_matches")]
    public static PendingEdit ReplaceAllMatches(
        [Target] ValueMap target,
        Glob pattern,
        string replacement,
        ConverterName function,
        string? replacementFormat = null) =>
        new([replacement], replacementFormat, (outputs, errors) =>
        {
            if (outputs is not [{ } converted])
            {
                return errors.Fail(NoReplacement);
            }

            ReplaceEditors.ReplaceAllMatches(target, pattern, converted);
            return Value.Null;
        });

    [RuleFunction(
        "replace_pattern",
        Summary = "With `function`, each replacement goes through that converter, and then into the `%s` of "
            + "`replacement_format`.",
        Example = """replace_pattern(log.attributes["query"], "user=(\\w+)", "$1", MD5, "user=%s")""",
        Input = """{"query":"user=abc"}""",
        Result = """{"query":"user=900150983cd24fb0d6963f7d28e17f72"}""")]
    public static PendingEdit ReplacePattern(
        [Target] Value target,
        Pattern regexPattern,
        string replacement,
        ConverterName function,
        string? replacementFormat = null,
        ErrorSink errors = default)
    {
        Sweeps.Of(errors)?.Note(target, regexPattern, template: null);
        List<(string Match, string Expansion)> found =
            target.TryGetString(out string? text)
                ? Replacements.ExpandAll(regexPattern, text, replacement, errors)
                : [];
        return new PendingEdit(found.Select(match => match.Expansion), replacementFormat, (outputs, errors) =>
            found.Count == 0 ? Value.Null : Substitute(text!, found, outputs, errors) ?? errors.Fail(NoReplacement));
    }

    [RuleFunction("replace_all_patterns")]
    public static PendingEdit ReplaceAllPatterns(
        [Target] ValueMap target,
        [Literal(ReplaceEditors.Keys, ReplaceEditors.Values)] string mode,
        Pattern regexPattern,
        string replacement,
        ConverterName function,
        string? replacementFormat = null,
        ErrorSink errors = default)
    {
        if (mode == ReplaceEditors.Values)
        {
            Sweeps.Of(errors)?.Note(target, regexPattern, template: null);
        }

        IEnumerable<string> texts = mode == ReplaceEditors.Keys ? target.Select(entry => entry.Key) : StringsIn(target);
        Queue<List<(string Match, string Expansion)>> found =
            new(texts.Select(text => Replacements.ExpandAll(regexPattern, text, replacement, errors)));
        IEnumerable<string> inputs = found.SelectMany(matches => matches).Select(match => match.Expansion);
        return new PendingEdit(inputs, replacementFormat, (outputs, errors) =>
        {
            int used = 0;
            ReplaceEditors.ReplaceEach(target, mode, found, (found, text) =>
            {
                List<(string Match, string Expansion)> matches = found.Dequeue();
                used += matches.Count;
                return Substitute(text, matches, outputs[(used - matches.Count)..used], errors);
            });
            return Value.Null;
        });
    }

    /// <summary>The strings that an edit of a map's values will meet, in that order.</summary>
    private static List<string> StringsIn(ValueMap map)
    {
        List<string> texts = [];
        ReplaceEditors.ReplaceEach(map, ReplaceEditors.Values, texts, static (texts, text) =>
        {
            texts.Add(text);
            return text;
        });
        return texts;
    }

    /// <summary>
    /// The text with its matches replaced, or null if one has no replacement. As in the Collector, the text of each
    /// match is replaced wherever it occurs, in earlier replacements too.
    /// </summary>
    private static string? Substitute(
        string text, List<(string Match, string Expansion)> found, List<string?> outputs, ErrorSink errors)
    {
        if (outputs.Contains(null))
        {
            return null;
        }

        for (int index = 0; index < found.Count && !errors.HasFailed; index++)
        {
            text = Replacements.ReplaceText(text, found[index].Match, outputs[index]!, errors);
        }

        return text;
    }
}
