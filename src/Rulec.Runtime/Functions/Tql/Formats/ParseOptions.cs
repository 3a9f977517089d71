using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The arguments that every <c>parse_</c> function ends with, and what they do to its result.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParseOptions
{
    private readonly bool _isRaw;
    private readonly string _unflattenSeparator;

    private ParseOptions(bool isRaw, string unflattenSeparator) =>
        (_isRaw, _unflattenSeparator) = (isRaw, unflattenSeparator);

    /// <summary>
    /// No schema is ever installed, and TQL ignores one that is not, so only their misuse is reported.
    /// </summary>
    public static ParseOptions Prepare(
        ErrorSink errors,
        string? schema = null,
        string? selector = null,
        bool schemaOnly = false,
        bool raw = false,
        string unflattenSeparator = "") => (schema, selector, schemaOnly) switch
        {
            (not null, not null, _) => errors.Fail<ParseOptions>("'schema' and 'selector' cannot both be given"),
            (null, null, true) => errors.Fail<ParseOptions>("'schema_only' needs 'schema' or 'selector'"),
            (not null, _, true) =>
                errors.Fail<ParseOptions>($"'schema_only' needs the schema '{schema}', which is not installed"),
            _ => new ParseOptions(raw, unflattenSeparator),
        };

    /// <summary>The value of some text in a format that has no types.</summary>
    internal Value Infer(string? text) => _isRaw || text is null ? text : TqlScanner.Infer(text);

    /// <summary>The value of a string in a format that has numbers and Booleans of its own.</summary>
    internal Value InferFromString(string text) =>
        !_isRaw && TqlScanner.TryInferTyped(text, out Value typed) ? typed : text;

    internal Value ToRecord(IEnumerable<TextField> fields, ErrorSink errors)
    {
        var record = new RecordBuilder();
        foreach ((string name, string? text) in fields)
        {
            record.Add(name, Infer(text));
        }

        return Unflatten(record.Finish(), errors);
    }

    /// <summary>Splits the keys in a new value, at any depth, if the options ask for that.</summary>
    internal Value Unflatten(Value value, ErrorSink errors) =>
        _unflattenSeparator.Length == 0 ? value : new RecordNester(_unflattenSeparator, errors).Nest(value, depth: 0);
}
