using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.DataPrepper;

/// <summary>Text with keys and expressions in <c>${ }</c>, such as <c>logs-${/app}</c>.</summary>
internal sealed partial class FormatString(Excerpt excerpt, Compilation compilation)
{
    public const string Opening = "${";

    // A reference in two braces is to a secret, which Data Prepper fills in before it reads the file.
    [GeneratedRegex(@"\$\{(?!\{)(?<body>[^}]*)(?<end>\})?")]
    private static partial Regex Placeholder { get; }

    // Text with a space is a key too, unless it starts as an expression does.
    [GeneratedRegex(@"\A([\w.@/~:\[\]-]+|(?!not )[\w@][\w.@/~: \[\]-]*)\z")]
    private static partial Regex Key { get; }

    /// <summary>The first placeholder that holds an expression, and not a key.</summary>
    public SourceSpan? FirstExpression => Placeholder.Matches(excerpt.Text)
        .Where(found => !Key.IsMatch(found.Groups["body"].Value))
        .Select(found => (SourceSpan?)excerpt.SpanOf(found.Index, found.Length))
        .FirstOrDefault();

    /// <summary>The text. An absent key without a leading slash fails, unless such keys are optional.</summary>
    public Node Translate(bool keysAreOptional = false)
    {
        List<Node> parts = [];
        int done = 0;
        foreach (System.Text.RegularExpressions.Match found in Placeholder.Matches(excerpt.Text))
        {
            parts.Add(Constant.Of(excerpt.Text[done..found.Index]));
            parts.Add(Translate(found, keysAreOptional));
            done = found.Index + found.Length;
        }

        parts.Add(Constant.Of(excerpt.Text[done..]));
        Node values = NewArray.Of<Value>(parts.Where(part => part is not Constant { Literal: "" }));
        return Call.To(typeof(ProcessorSteps), nameof(ProcessorSteps.Format), values)
            .At(excerpt.SpanOf(0, excerpt.Text.Length));
    }

    private Node Translate(System.Text.RegularExpressions.Match found, bool keysAreOptional)
    {
        Group body = found.Groups["body"];
        SourceSpan span = excerpt.SpanOf(found.Index, found.Length);

        // A key is not parsed, but may be the start of an expression.
        Excerpt inside = excerpt.Slice(body.Index, body.Length);
        compilation.Options.Outline?.Rules.Add(new OutlinedRule(inside.Text, inside.SpanOf));
        if (!found.Groups["end"].Success)
        {
            compilation.Diagnostics.Error(DiagnosticCode.UnexpectedToken, span, "'${' is not closed", "add '}'");
            return Constant.Null;
        }

        if (!Key.IsMatch(body.Value))
        {
            return DataPrepperLanguage.Instance.TranslateValue(compilation, inside);
        }

        Node value = EventReader.Read(EventKey.Parse(body.Value).Steps, span).Node;
        return keysAreOptional || body.Value.StartsWith('/')
            ? value
            : Call.To(typeof(ProcessorSteps), nameof(ProcessorSteps.Require), value, Constant.Of(body.Value)).At(span);
    }
}
