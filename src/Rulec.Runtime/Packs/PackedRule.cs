using System.ComponentModel;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Streams;

namespace Rulec.Runtime.Packs;

/// <summary>What the code in a saved pack fills in to make a <see cref="CompiledRule"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PackedRule
{
    private readonly List<Diagnostic> _warnings = [];
    private readonly List<FieldPath> _reads = [];
    private readonly List<FieldPath> _writes = [];
    private RuleHost _host = new(TimeProvider.System);
    private RuleDescription _description;
    private Delegate? _directPredicate;
    private Func<CompiledRule>? _factory;

    private PackedRule(Dialect dialect, SourceText source, bool isExpression, bool keepsState) =>
        _description = new RuleDescription(dialect, source, _warnings)
        {
            Reads = _reads,
            Writes = _writes,
            IsExpression = isExpression,
            KeepsState = keepsState,
        };

    public static PackedRule Describe(
        Dialect dialect, string source, string fileName, bool isExpression, bool keepsState) =>
        new(dialect, new SourceText(source, fileName), isExpression, keepsState);

    public void SetLevel(ItemLevel level) => _description = _description with { Level = level };

    public void SetDirectPredicate(Delegate predicate) => _directPredicate = predicate;

    public void SetNeedsInput(bool needsInput) => _description = _description with { NeedsInput = needsInput };

    public void SetHasStages() => _description = _description with { HasStages = true };

    public void SetReader(string name, string options) =>
        _description = _description with { Reader = new DataFormat(name, JsonValueReader.Parse(options).AsMap()) };

    public void SetWriter(string name, string options) =>
        _description = _description with { Writer = new DataFormat(name, JsonValueReader.Parse(options).AsMap()) };

    /// <summary>Gives what makes another instance of the rule.</summary>
    public void SetFactory(Func<CompiledRule> factory) => _factory = factory;

    /// <summary>Gives the limits that functions look up as they run. The others are in the code already.</summary>
    public void SetLimits(
        int patternLength, int dataDepth, int textLength, int valueBytes, int labelSets, int yamlAliasSize)
    {
        var limits = new RuleLimits
        {
            PatternLength = patternLength,
            DataDepth = dataDepth,
            TextLength = textLength,
            ValueBytes = valueBytes,
            LabelSets = labelSets,
            YamlAliasSize = yamlAliasSize,
        };
        _host = new RuleHost(TimeProvider.System, limits);
    }

    public void AddRead(string root, string[] keys, Signal signal) => _reads.Add(new FieldPath(root, keys).For(signal));

    public void AddWrite(string root, string[] keys, Signal signal, int start, int length) => _writes.Add(
        new FieldPath(root, keys) { Signal = signal, Span = new SourceSpan(_description.Source, start, length) });

    public void AddWarning(string code, int start, int length, string message, string? help) =>
        _warnings.Add(
            new Diagnostic(Severity.Warning, code, new SourceSpan(_description.Source, start, length), message, help));

    /// <summary>Adds a warning about a file that the rule took in. The source is from <see cref="Failures"/>.</summary>
    public void AddWarningIn(object source, string code, int start, int length, string message, string? help) =>
        _warnings.Add(
            new Diagnostic(Severity.Warning, code, new SourceSpan((SourceText)source, start, length), message, help));

    /// <summary>The array that the rule's methods take, with the host in its first slot.</summary>
    public object?[] CreateConstants(int size)
    {
        object?[] constants = new object?[size];
        constants[0] = _host;
        return constants;
    }

    public CompiledRule Finish(
        Func<Context, bool>? predicate, Func<Context, Value>? evaluator, Action<Context>? mutator) =>
        new(_description, new SavedCode(predicate, evaluator, mutator) { Direct = _directPredicate }, _host)
        {
            Renew = _description.KeepsState ? _factory : null,
        };

    private sealed class SavedCode(
        Func<Context, bool>? predicate, Func<Context, Value>? evaluator, Action<Context>? mutator)
        : IRuleCode
    {
        public Backend Backend => Backend.IL;

        public Delegate? Direct { get; init; }

        public Func<Context, bool> CreatePredicate() => predicate!;

        public Func<Context, Value> CreateEvaluator() => evaluator!;

        public Action<Context> CreateMutator() => mutator!;

        public Func<T, bool>? CreateDirectPredicate<T>() => (Func<T, bool>?)Direct;
    }
}
