using Rulec.Dialects.Tql;

namespace Rulec.Tooling.Editing.Assistants;

/// <summary>The operators that a pipeline may use: TQL's own, and those of its packages.</summary>
internal static class TqlOperators
{
    private static readonly Dictionary<string, CallForm> BuiltIn =
        OperatorSummary.All.ToDictionary(summary => summary.Name, FormOf);

    public static CallForm? Find(string name, CompileOptions options) =>
        BuiltIn.GetValueOrDefault(name) ?? (PackageCatalog.Describe(name, options) is { } found ? FormOf(found) : null);

    /// <summary>
    /// A library has many operators, so only the files of the package that is being typed are parsed.
    /// </summary>
    public static IEnumerable<Completion> Complete(string typed, CompileOptions options) =>
        BuiltIn.Values.Select(form => form.ToCompletion()).Concat(
            from name in PackageCatalog.OperatorsOf(options)
            let form = PackageCatalog.PackageOf(name) == PackageCatalog.PackageOf(typed) ? Find(name, options) : null
            select form?.ToCompletion() ?? new Completion(name, CompletionKind.Operator));

    private static CallForm FormOf(OperatorSummary summary)
    {
        IEnumerable<FormParameter> parameters = summary.Parameters.Select(label =>
            new FormParameter(label.Trim('[', ']', '.').Split('=')[0], label)
            {
                IsVariadic = label.EndsWith("...", StringComparison.Ordinal),
                NeedsName = label.Contains('=', StringComparison.Ordinal),
            });
        return new CallForm(summary.Name, [.. parameters], summary.Summary) { IsOperator = true };
    }

    private static CallForm FormOf(OperatorDefinition definition)
    {
        IEnumerable<FormParameter> parameters = definition.Parameters.Select(parameter =>
            new FormParameter(parameter.Name, parameter.ToString()) { NeedsName = !parameter.IsPositional });
        return new CallForm(definition.Name, [.. parameters], definition.Description) { IsOperator = true };
    }
}
