using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Dialects.BeTrace;

/// <summary>A rule of a library.</summary>
/// <param name="Id">Its id, or its name if it has none.</param>
/// <param name="Name">Its name, or its id if it has none.</param>
/// <param name="Severity">Its severity, if it has one.</param>
/// <param name="Condition">The text of the rule.</param>
/// <param name="Example">A trace that it should signal, if it has one.</param>
internal sealed record LibraryRule(string Id, string Name, string? Severity, Excerpt Condition, YamlEntry? Example);

/// <summary>A YAML file with a <c>rules:</c> list, as BeTrace imports it.</summary>
internal sealed record RuleLibrary(IReadOnlyList<LibraryRule> Rules)
{
    /// <summary>The library, or null if the text is not one. A malformed rule is reported and left out.</summary>
    public static RuleLibrary? TryRead(Compilation compilation)
    {
        if (YamlContent.TryReadMap(compilation)?["rules"]?.Value is not YamlList list)
        {
            return null;
        }

        // Other programs have lists of that name too.
        bool isLibrary = compilation.Options.Dialect == Dialect.BeTrace
            || list.Items.Count == 0
            || list.Items.Any(item => item is YamlMap rule && (rule["condition"] ?? rule["id"]) is not null);
        HashSet<string> ids = [];
        return isLibrary
            ? new([.. list.Items.Select(item => ReadRule(item, ids, compilation.Diagnostics)).OfType<LibraryRule>()])
            : null;
    }

    /// <summary>The same, for a file whose faults are reported when it is compiled.</summary>
    public static RuleLibrary? TryRead(SourceText source, CompileOptions options) =>
        options.Dialect is null or Dialect.BeTrace ? TryRead(new Compilation(source, options)) : null;

    private static LibraryRule? ReadRule(YamlNode item, HashSet<string> ids, DiagnosticBag diagnostics)
    {
        if ((Text("id") ?? Text("name"), Text("condition")) is not ({ } id, { } condition))
        {
            diagnostics.Error(DiagnosticCode.TypeMismatch, item.Span, "a rule needs an 'id' and a 'condition'");
            return null;
        }

        if (!ids.Add(id.Text))
        {
            diagnostics.Error(DiagnosticCode.DuplicateName, id.Span, $"the library already has a rule '{id.Text}'");
        }

        return new LibraryRule(
            id.Text,
            (Text("name") ?? id).Text,
            Text("severity")?.Text,
            YamlContent.ExcerptOf(condition),
            ((YamlMap)item)["example_violation"]);

        YamlScalar? Text(string key) => (item as YamlMap)?[key]?.Value as YamlScalar;
    }
}
