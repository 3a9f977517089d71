using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The functions that parse separated values and pairs.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlTextParsers
{
    internal const string StandardQuotes = "\"'";

    [RuleFunction(
        "parse_csv",
        Summary = "Parses a row of values between commas. "
            + "`;` separates the items of a list, and an empty field is null.",
        Example = """line.parse_csv(header=["user", "ports", "note"])""",
        Input = """{"line": "ann,22;443,"}""",
        Result = """{user: "ann", ports: [22, 443], note: null}""")]
    [PartialResult]
    public static Value ParseCsv(
        string input, [Spread(nameof(Commas))] RowLayout layout, [Spread] ParseOptions options, ErrorSink errors) =>
        layout.Read(input, options, errors);

    [RuleFunction(
        "parse_ssv",
        Summary = "Parses a row of values between spaces. `,` separates the items of a list, and `-` is null.",
        Example = """line.parse_ssv(header="client user bytes")""",
        Input = """{"line": "10.0.0.1 - 512"}""",
        Result = "{client: 10.0.0.1, user: null, bytes: 512}")]
    [PartialResult]
    public static Value ParseSsv(
        string input, [Spread(nameof(Spaces))] RowLayout layout, [Spread] ParseOptions options, ErrorSink errors) =>
        layout.Read(input, options, errors);

    [RuleFunction(
        "parse_tsv",
        Summary = "Parses a row of values between tabs. `,` separates the items of a list, and `-` is null.",
        Example = """line.parse_tsv(header=["job", "took"])""",
        Input = """{"line": "backup\t90s"}""",
        Result = """{job: "backup", took: 1.5min}""")]
    [PartialResult]
    public static Value ParseTsv(
        string input, [Spread(nameof(Tabs))] RowLayout layout, [Spread] ParseOptions options, ErrorSink errors) =>
        layout.Read(input, options, errors);

    [RuleFunction(
        "parse_xsv",
        Summary = "Parses a row of values between any separators.",
        Example = """line.parse_xsv(field_separator="|", list_separator="+", null_value="?", header="a|b")""",
        Input = """{"line": "1+2|?"}""",
        Result = "{a: [1, 2], b: null}")]
    [PartialResult]
    public static Value ParseXsv(
        string input, [Spread] RowLayout layout, [Spread] ParseOptions options, ErrorSink errors) =>
        layout.Read(input, options, errors);

    [RuleFunction(
        "parse_kv",
        Summary = "Parses pairs such as `a=1 b=2`. The splits are patterns; with a group, only that is the separator.",
        Example = "line.parse_kv()",
        Input = """{"line": "status=503 reason=no healthy host took=2s"}""",
        Result = """{status: 503, reason: "no healthy host", took: 2s}""")]
    public static Value ParseKv(
        string input, [Spread] PairLayout layout, [Spread] ParseOptions options, ErrorSink errors) =>
        options.ToRecord(layout.Splitter.Split(input), errors);

    public static RowLayout Commas(
        ErrorSink errors,
        Value header,
        string listSeparator = ";",
        string nullValue = "",
        bool autoExpand = false,
        bool autoFill = false,
        string quotes = StandardQuotes) =>
        RowLayout.Prepare(errors, ",", listSeparator, nullValue, header, autoExpand, autoFill, quotes);

    public static RowLayout Spaces(
        ErrorSink errors,
        Value header,
        string listSeparator = ",",
        string nullValue = "-",
        bool autoExpand = false,
        bool autoFill = false,
        string quotes = StandardQuotes) =>
        RowLayout.Prepare(errors, " ", listSeparator, nullValue, header, autoExpand, autoFill, quotes);

    public static RowLayout Tabs(
        ErrorSink errors,
        Value header,
        string listSeparator = ",",
        string nullValue = "-",
        bool autoExpand = false,
        bool autoFill = false,
        string quotes = StandardQuotes) =>
        RowLayout.Prepare(errors, "\t", listSeparator, nullValue, header, autoExpand, autoFill, quotes);
}
