using System.Text;
using Rulec.Compiling;
using Rulec.Files;

namespace Rulec.Tooling.Cases;

/// <summary>
/// One test of a rule, in the format of docs/cases.md. A member that is missing or of the wrong kind throws
/// <see cref="InvalidDataException"/> when it is read.
/// </summary>
/// <param name="Fields">The JSON object.</param>
/// <param name="At">Where it stands; the files that it names are beside that one.</param>
internal sealed record RuleCase(ValueMap Fields, InputPosition At)
{
    /// <summary>Hears of what is odd in the files that the case names.</summary>
    public Action<InputPosition, string> Warn { get; init; } = static (_, _) => { };

    /// <summary>The code page of the files that the case names.</summary>
    public Encoding? Encoding { get; init; }

    public RuleLimits Limits { get; init; } = RuleLimits.Default;

    public string Id => Fields["id"].TryGetString(out string? id) ? id : At.ToString();

    public Dialect Dialect => Languages.ForName(Required("dialect", ValueKind.String).AsString())
        ?? throw new InvalidDataException($"unknown dialect {Fields["dialect"]}");

    public string Source => FileNamedBy("source_file") is { } file
        ? ReadText(file)
        : Required("source", ValueKind.String).AsString();

    /// <summary>The input that is written in the case, or null.</summary>
    public Value Input => Fields["input"];

    public InputSource? InputFile => FileNamedBy("input_file");

    /// <summary>What should happen, or null if the case only reports what does.</summary>
    public ValueMap? Expect => Optional(Fields, "expect", ValueKind.Map)?.AsMap();

    /// <summary>An option, or null if the case does not set it.</summary>
    public Value? Option(string name, ValueKind kind) =>
        Optional(Fields, "options", ValueKind.Map) is { } options ? Optional(options.AsMap(), name, kind) : null;

    /// <summary>
    /// The items of the input, each of one kind: the array in the case, or the JSON documents of its file.
    /// </summary>
    public IReadOnlyList<Value> InputItems(ValueKind kind)
    {
        List<Value> items = InputFile is { } file
            ? CaseFile.ReadValues(file, Warn)
            : Optional(Fields, "input", ValueKind.List)?.DeepCopy().AsList() ?? [];
        return items.TrueForAll(item => item.Kind == kind)
            ? items
            : throw new InvalidDataException(
                $"each item of 'input' must be {Runtime.Operations.Expect.Describe(kind)}");
    }

    public override string ToString() => Id;

    private static Value? Optional(ValueMap fields, string name, ValueKind kind) => fields[name] switch
    {
        { IsNull: true } => default(Value?),
        var value when value.Kind == kind => value,
        _ => throw new InvalidDataException($"'{name}' must be {Runtime.Operations.Expect.Describe(kind)}"),
    };

    private string ReadText(InputSource file)
    {
        try
        {
            return TextStreams.ReadAllText(file, Warn);
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            throw new InvalidDataException($"{file.Name} {FileErrors.Describe(exception)}", exception);
        }
    }

    private Value Required(string name, ValueKind kind) =>
        Optional(Fields, name, kind) ?? throw new InvalidDataException($"the case has no '{name}'");

    private InputSource? FileNamedBy(string key) => Optional(Fields, key, ValueKind.String) is { } path
        ? InputSource.File(Beside(path.AsString())) with { Encoding = Encoding, Limits = Limits }
        : null;

    private string Beside(string path) => Path.Combine(Path.GetDirectoryName(At.Name) ?? "", path);
}
