using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The functions <c>print_json</c> and <c>print_ndjson</c>, with their options.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlJsonPrinter
{
    private const int IndentWidth = 2;

    /// <summary>The depth that stands for printing on one line.</summary>
    private const int OneLine = -1;

    private const string KeyColor = "\e[1;34m";
    private const string StringColor = "\e[32m";
    private const string NullColor = "\e[90m";
    private const string NoColor = "\e[0m";

    private TqlJsonPrinter()
    {
    }

    private bool HasColor { get; init; }

    private bool WrapsInArray { get; init; }

    private bool StripsNullFields { get; init; }

    private bool StripsNullItems { get; init; }

    private bool StripsEmptyRecords { get; init; }

    private bool StripsEmptyLists { get; init; }

    [RuleFunction(
        "print_json",
        Summary = "Prints a value as indented JSON. `strip` turns on every `strip_` option. Null stays null.",
        Example = "ports.print_json()",
        Input = """{"ports": [22, 443]}""",
        Result = "\"[\\n  22,\\n  443\\n]\"")]
    public static string? PrintJson(Value input, [Spread] TqlJsonPrinter printer, ErrorSink errors) =>
        printer.Print(input, depth: 0, errors);

    [RuleFunction(
        "print_ndjson",
        Summary = "Prints a value as JSON on one line, with the options of `print_json`.",
        Example = "user.print_ndjson(strip_null_fields=true)",
        Input = """{"user": {"id": 7, "email": null}}""",
        Result = "\"{\\\"id\\\":7}\"")]
    public static string? PrintNdjson(Value input, [Spread] TqlJsonPrinter printer, ErrorSink errors) =>
        printer.Print(input, OneLine, errors);

    public static TqlJsonPrinter Prepare(
        bool strip = false,
        bool color = false,
        bool arraysOfObjects = false,
        bool stripNullFields = false,
        bool stripNullsInLists = false,
        bool stripEmptyRecords = false,
        bool stripEmptyLists = false) => new()
        {
            HasColor = color,
            WrapsInArray = arraysOfObjects,
            StripsNullFields = strip || stripNullFields,
            StripsNullItems = strip || stripNullsInLists,
            StripsEmptyRecords = strip || stripEmptyRecords,
            StripsEmptyLists = strip || stripEmptyLists,
        };

    private static StringBuilder BreakLine(StringBuilder json, int depth) =>
        depth == OneLine ? json : json.Append('\n').Append(' ', IndentWidth * depth);

    private string? Print(Value input, int depth, ErrorSink errors)
    {
        if (input.IsNull)
        {
            return null;
        }

        var json = new StringBuilder();
        Append(json, WrapsInArray && input.Kind != ValueKind.List ? new List<Value> { input } : input, depth, errors);
        return !errors.HasFailed && TqlLimits.AllowsText(json.Length, errors) ? json.ToString() : null;
    }

    /// <summary>Appends a value, and says whether it is a list or a record that the options leave out.</summary>
    private bool Append(StringBuilder json, Value value, int depth, ErrorSink errors)
    {
        if (value.TryGetMap(out ValueMap? record))
        {
            IEnumerable<(string?, Value)> fields = record.Select(static member => ((string?)member.Key, member.Value));
            return AppendMembers(json, "{}", fields, depth, errors) == 0 && StripsEmptyRecords;
        }

        if (value.TryGetList(out List<Value>? items))
        {
            return AppendMembers(json, "[]", items.Select(static item => (default(string), item)), depth, errors) == 0
                && StripsEmptyLists;
        }

        _ = value.Kind switch
        {
            ValueKind.Double when double.IsFinite(value.AsDouble()) => json.AppendTql(value),
            ValueKind.Null or ValueKind.Double => Paint(Paint(json, NullColor).Append("null"), NoColor),
            ValueKind.Bool or ValueKind.Int or ValueKind.UInt => json.AppendJson(value),
            ValueKind.Bytes => AppendString(json, Convert.ToBase64String(value.AsBytes()), StringColor),
            _ => AppendString(json, TqlText.ToText(value), StringColor),
        };
        return false;
    }

    /// <summary>Appends the members that are not stripped, and counts them.</summary>
    private int AppendMembers(
        StringBuilder json,
        string brackets,
        IEnumerable<(string? Key, Value Value)> members,
        int depth,
        ErrorSink errors)
    {
        int inside = depth == OneLine ? OneLine : depth + 1;
        int count = 0;
        json.Append(brackets[0]);
        foreach ((string? key, Value value) in members)
        {
            int start = json.Length;
            if (!TqlLimits.AllowsText(start, errors))
            {
                break;
            }

            BreakLine(json.Append(count > 0 ? "," : ""), inside);
            if (key is not null)
            {
                AppendString(json, key, KeyColor).Append(depth == OneLine ? ":" : ": ");
            }

            if (Append(json, value, inside, errors)
                || (value.IsNull && (key is null ? StripsNullItems : StripsNullFields)))
            {
                json.Length = start;
            }
            else
            {
                count++;
            }
        }

        (count > 0 ? BreakLine(json, depth) : json).Append(brackets[1]);
        return count;
    }

    private StringBuilder AppendString(StringBuilder json, string text, string color) =>
        Paint(Paint(json, color).AppendJsonString(text), NoColor);

    private StringBuilder Paint(StringBuilder json, string color) => HasColor ? json.Append(color) : json;
}
