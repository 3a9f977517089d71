using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Streams;

namespace Rulec.Dialects.Tql;

/// <summary>
/// A <c>read_</c> or <c>write_</c> operator: its options with their defaults, and the parsers that they make. The
/// compiler makes those to check the options, and <c>rulec run</c> to use them.
/// </summary>
internal sealed class FormatOperator(DataFormat format)
{
    /// <summary>The one option that names a field. Its value is the list of the names on the way there.</summary>
    public const string FieldOption = "raw_message";

    private static readonly string[] Parsing =
        ["schema", "selector", "schema_only", "merge", "raw", "unflatten_separator"];

    private static readonly string[] Table =
        ["list_separator", "null_value", "comments", "header", "quotes", "auto_expand", "auto_fill", .. Parsing];

    private static readonly string[] JsonOutput =
    [
        "strip", "color", "arrays_of_objects", "strip_null_fields", "strip_nulls_in_lists", "strip_empty_records",
        "strip_empty_lists",
    ];

    /// <summary>The names of the options of each operator.</summary>
    public static IReadOnlyDictionary<string, string[]> Parameters { get; } = new Dictionary<string, string[]>
    {
        ["read_cef"] = Parsing,
        ["read_csv"] = Table,
        ["read_json"] = ["arrays_of_objects", .. Parsing],
        ["read_kv"] = ["field_split", "value_split", "quotes", .. Parsing],
        ["read_lines"] = ["skip_empty"],
        ["read_ndjson"] = Parsing,
        ["read_syslog"] = ["octet_counting", FieldOption, .. Parsing],
        ["read_tsv"] = Table,
        ["write_csv"] = ["list_separator", "null_value", "no_header"],
        ["write_json"] = JsonOutput,
        ["write_ndjson"] = JsonOutput,
    };

    public string Name => format.Name;

    public ValueMap Options => format.Options;

    public bool IsTable => Name is "read_csv" or "read_tsv" or "write_csv";

    public char FieldSeparator => HasTabs ? '\t' : ',';

    public string ListSeparator => Text("list_separator") ?? (HasTabs ? "," : ";");

    public string NullValue => Text("null_value") ?? (HasTabs ? "-" : "");

    public string Quotes => Text("quotes") ?? TqlTextParsers.StandardQuotes;

    private bool HasTabs => Name == "read_tsv";

    /// <summary>Whether an option is a string. All others but <see cref="FieldOption"/> are Booleans.</summary>
    public static bool TakesText(string option) => option
        is "schema" or "selector" or "unflatten_separator" or "list_separator" or "null_value" or "header" or "quotes"
        or "field_split" or "value_split";

    public bool Flag(string option) => Options[option] == true;

    public string? Text(string option) => Options[option].Reference as string;

    public ParseOptions CreateParseOptions(ErrorSink errors) => ParseOptions.Prepare(
        errors, Text("schema"), Text("selector"), Flag("schema_only"), Flag("raw"), Text("unflatten_separator") ?? "");

    public PairLayout CreatePairLayout(ErrorSink errors)
    {
        return PairLayout.Prepare(errors, PatternOf("field_split"), PatternOf("value_split"), Quotes);

        Pattern? PatternOf(string option) =>
            Text(option) is { } source ? PatternOperations.FromText(source, PatternFlavor.Re2, errors) : null;
    }

    /// <summary>A table whose fields turn out to be separated as its lists should be has no lists.</summary>
    public RowLayout CreateRowLayout(char separator, Value header, ErrorSink errors) => RowLayout.Prepare(
        errors,
        separator.ToString(),
        ListSeparator == separator.ToString() ? "" : ListSeparator,
        NullValue,
        header,
        Flag("auto_expand"),
        Flag("auto_fill"),
        Quotes);

    /// <summary>The printer of one event. An array is around all of them, and so is left to the caller.</summary>
    public TqlJsonPrinter CreateJsonPrinter() => TqlJsonPrinter.Prepare(
        Flag("strip"),
        Flag("color"),
        arraysOfObjects: false,
        Flag("strip_null_fields"),
        Flag("strip_nulls_in_lists"),
        Flag("strip_empty_records"),
        Flag("strip_empty_lists"));

    /// <summary>What is wrong with options that are each of the right type, or null.</summary>
    public string? FindProblem(RuleLimits limits)
    {
        var context = new Context { Limits = limits };
        var errors = new ErrorSink(context);
        CreateParseOptions(errors);
        CreatePairLayout(errors);
        if (!Options["header"].IsNull)
        {
            CreateRowLayout(FieldSeparator, Options["header"], errors);
        }

        if (Text("schema") == "" || Text("selector") == "")
        {
            errors.Fail("'schema' and 'selector' cannot be empty");
        }

        return context.PendingFailure ?? (IsTable ? FindOverlap() : null);
    }

    private string? FindOverlap()
    {
        string[] signs =
            [FieldSeparator.ToString(), ListSeparator, NullValue, .. Quotes.Distinct().Select(char.ToString)];
        signs = Array.FindAll(signs, sign => sign.Length > 0);
        return signs.Any(sign => signs.Count(other => other.Contains(sign, StringComparison.Ordinal)) > 1)
            ? "the field separator, 'list_separator', 'null_value' and 'quotes' must not overlap"
            : null;
    }
}
