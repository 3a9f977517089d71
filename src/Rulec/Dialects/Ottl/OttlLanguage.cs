using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.Ottl;

/// <summary>
/// Statements and conditions of the OpenTelemetry Transformation Language. docs/ottl.md describes them.
/// </summary>
internal sealed partial class OttlLanguage : ILanguage
{
    public static readonly OttlLanguage Instance = new();

    public FunctionSet Functions => OttlFunctions.All;

    public InputKind Input => InputKind.Telemetry;

    // A path in a context, and then attributes, an enum or nil.
    [GeneratedRegex(
        @"\A(resource|scope|instrumentation_scope|log|span|spanevent|metric|datapoint)\..*"
        + @"(\battributes\[|\b(SEVERITY_NUMBER|SPAN_KIND|STATUS_CODE|METRIC_DATA_TYPE)_|\bnil\b)")]
    public partial Regex Hallmark { get; }

    public RuleProgram? Translate(Compilation compilation)
    {
        List<Excerpt> excerpts = [.. EntrySplitter.Split(compilation.Source).Select(span => new Excerpt(span))];
        if (excerpts.Count == 0)
        {
            compilation.Diagnostics.Error(
                DiagnosticCode.UnexpectedToken, compilation.Source.Whole, "expected a statement or a condition");
            return null;
        }

        CompileOptions options = compilation.Options;
        List<Entry> entries = Entry.ParseAll(excerpts, compilation);
        bool areConditions = options.ExpectsCondition ?? !entries.Exists(entry => entry.LooksLikeStatement);
        var translator = new GroupTranslator(compilation, options.OttlContext, options.ErrorMode);
        Group? group = areConditions ? translator.Translate([], entries) : translator.Translate(entries, []);
        return group is null ? null : ToProgram(group) with { Level = group.Context };
    }

    private static RuleProgram ToProgram(Group group)
    {
        // The caller may reuse a context, and the cache is private to one item.
        Node[] prologue = group.UsesCache
            ? [Call.To(typeof(KeyWrites), nameof(KeyWrites.Clear), StandardFields.Cache.Read())]
            : [];
        if (group.Conditions.Count == 0)
        {
            return RuleProgram.Statements([.. prologue, .. group.Statements]);
        }

        Node any = Logical.Or(group.Conditions);
        return RuleProgram.Expression(prologue.Length == 0 ? any : new Block([.. prologue, any]));
    }
}
