using Rulec.Runtime.Otlp;
using Rulec.Services.Pipeline;

namespace Rulec.Services.Editing;

/// <summary>The paths that an OTTL rule uses on one signal.</summary>
internal sealed class RuleFootprint
{
    private readonly CompiledRule _rule;
    private readonly FieldPath[] _writes;
    private readonly FieldPath[] _used;

    public RuleFootprint(CompiledRule rule, Signal signal)
    {
        _rule = rule;
        _writes = [.. rule.Writes.Where(IsOnSignal)];
        _used = [.. rule.Reads.Where(IsOnSignal), .. _writes];

        bool IsOnSignal(FieldPath path) => path.Signal == signal || path.Signal == Signal.None;
    }

    public bool IsEmpty => _used.Length == 0;

    public FieldPath? FirstUseOfMetrics =>
        _rule.Reads.Concat(_rule.Writes).FirstOrDefault(path => path.Signal == Signal.Metrics);

    /// <summary>
    /// The attributes of the resource or the scope that a processor such as <c>redaction</c> changes. Later rules see
    /// that, and the exporter does not.
    /// </summary>
    public IEnumerable<string> UnexportedWrites => _writes.Where(IsImplied).Select(path => path.Root).Distinct();

    /// <summary>Whether the rule reads or writes the path, or one below it.</summary>
    public bool Uses(string root) =>
        Array.Exists(_used, path => path.Root == FieldPath.ContextRoot || IsWithin(path, root));

    public bool Writes(string root) => Array.Exists(_writes, path => IsWithin(path, root));

    public KeySelection KeysUsed(string root) => new(_used, root);

    public KeySelection KeysWritten(string root) => new(_writes, root);

    /// <summary>Throws a compile error for each write outside these paths.</summary>
    public void RequireWritesWithin(IReadOnlyList<string> writable)
    {
        Diagnostic[] errors =
        [
            .. _writes
                .Where(path => !IsImplied(path) && !writable.Any(root => IsWithin(path, root)))
                .Select(path => Refusal.At(
                    path.Span,
                    _rule,
                    $"the OpenTelemetry SDK cannot change '{path.Root}'",
                    $"do this in a Collector; in a service, rules can write {string.Join(", ", writable)}")),
        ];
        if (errors.Length > 0)
        {
            throw new RuleCompilationException(errors);
        }
    }

    // No text names such a path, so its author has no statement to take out.
    private static bool IsImplied(FieldPath path) =>
        path is { Span.Length: 0, Root: "resource.attributes" or "scope.attributes" };

    private static bool IsWithin(FieldPath path, string root) =>
        path.Root == root || path.Root.StartsWith(root + ".", StringComparison.Ordinal);
}
