using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The functions that print a record in a format that has no nesting.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlFlatPrinters
{
    [RuleFunction(
        "print_csv",
        Summary = "Prints the values of a record between commas. A value that holds a separator is quoted.",
        Example = "this.print_csv()",
        Input = """{"user": "ann", "ports": [22, 443], "note": null}""",
        Result = "\"ann,22;443,\"")]
    public static string? PrintCsv(
        ErrorSink errors, ValueMap input, string listSeparator = ";", string nullValue = "") =>
        PrintXsv(errors, input, ",", listSeparator, nullValue);

    [RuleFunction(
        "print_ssv",
        Summary = "Prints the values of a record between spaces.",
        Example = "this.print_ssv()",
        Input = """{"user": "ann", "ports": [22, 443], "note": null}""",
        Result = "\"ann 22,443 -\"")]
    public static string? PrintSsv(
        ErrorSink errors, ValueMap input, string listSeparator = ",", string nullValue = "-") =>
        PrintXsv(errors, input, " ", listSeparator, nullValue);

    [RuleFunction(
        "print_tsv",
        Summary = "Prints the values of a record between tabs.",
        Example = "this.print_tsv()",
        Input = """{"user": "ann", "note": null}""",
        Result = "\"ann\\t-\"")]
    public static string? PrintTsv(
        ErrorSink errors, ValueMap input, string listSeparator = ",", string nullValue = "-") =>
        PrintXsv(errors, input, "\t", listSeparator, nullValue);

    [RuleFunction(
        "print_xsv",
        Summary = "Prints the values of a record between any separators.",
        Example = """this.print_xsv(field_separator="/", list_separator="+", null_value="?")""",
        Input = """{"a": [1, 2], "b": null}""",
        Result = "\"1+2/?\"")]
    public static string? PrintXsv(
        ErrorSink errors, ValueMap input, string fieldSeparator, string listSeparator, string nullValue)
    {
        if (fieldSeparator.Length == 0)
        {
            return errors.Fail<string>("the field separator cannot be empty");
        }

        var format = new FlatFormat(listSeparator, nullValue, fieldSeparator, listSeparator);
        return format.Flatten(input, keySeparator: "", errors) is { } fields
            ? string.Join(fieldSeparator, fields.Select(static pair => pair.Text))
            : null;
    }

    [RuleFunction(
        "print_kv",
        Summary = "Prints a record as pairs, with the keys of nested records joined. What holds a separator is quoted.",
        Example = "this.print_kv()",
        Input = """{"http": {"status": 503}, "retry": true}""",
        Result = "\"http.status=503 retry=true\"")]
    public static string? PrintKv(
        ErrorSink errors,
        ValueMap input,
        string fieldSeparator = " ",
        string valueSeparator = "=",
        string listSeparator = ",",
        string flattenSeparator = ".",
        string nullValue = "")
    {
        if (fieldSeparator.Length == 0 || valueSeparator.Length == 0 || listSeparator.Length == 0)
        {
            return errors.Fail<string>("the field, value and list separators cannot be empty");
        }

        var format = new FlatFormat(listSeparator, nullValue, fieldSeparator, valueSeparator, listSeparator);
        return format.Flatten(input, flattenSeparator, errors) is { } fields
            ? string.Join(fieldSeparator, fields.Select(pair => format.Quote(pair.Name) + valueSeparator + pair.Text))
            : null;
    }

    [RuleFunction(
        "print_cef",
        Summary = "Prints a record as the extension of a message in the Common Event Format.",
        Example = """this.print_cef(cef_version="0", device_vendor="Acme", device_product="Gate", """
            + """device_version="2.1", signature_id="100", name="Port scan", severity="7")""",
        Input = """{"dpt": 22}""",
        Result = "\"CEF:0|Acme|Gate|2.1|100|Port scan|7|dpt=22\"")]
    public static string? PrintCef(
        ErrorSink errors,
        ValueMap extension,
        Value cefVersion,
        Value deviceVendor,
        Value deviceProduct,
        Value deviceVersion,
        Value signatureId,
        Value name,
        Value severity,
        string flattenSeparator = ".",
        string nullValue = "")
    {
        Value[] header = [cefVersion, deviceVendor, deviceProduct, deviceVersion, signatureId, name, severity];
        return ToEvent(header, extension, flattenSeparator, nullValue, errors)?.ToCef();
    }

    [RuleFunction(
        "print_leef",
        Summary = "Prints a record as the attributes of a LEEF message. Any delimiter but a tab makes it version 2.0.",
        Example = """this.print_leef(vendor="Acme", product_name="Gate", product_version="2.1", """
            + """event_class_id="100", delimiter="^")""",
        Input = """{"dpt": 22, "sev": 7}""",
        Result = "\"LEEF:2.0|Acme|Gate|2.1|100|^|dpt=22^sev=7\"")]
    public static string? PrintLeef(
        ErrorSink errors,
        ValueMap attributes,
        Value vendor,
        Value productName,
        Value productVersion,
        Value eventClassId,
        string delimiter = "\t",
        string nullValue = "",
        string flattenSeparator = ".")
    {
        if (delimiter is not [not ('|' or '=' or '\\') and char chosen])
        {
            return errors.Fail<string>(@"the delimiter must be one character, and not '|', '=' or '\'");
        }

        string version = chosen == SecurityEvent.StandardLeefDelimiter ? "1.0" : "2.0";
        Value[] header = [version, vendor, productName, productVersion, eventClassId];
        return ToEvent(header, attributes, flattenSeparator, nullValue, errors)?.ToLeef(chosen);
    }

    private static SecurityEvent? ToEvent(
        Value[] header, ValueMap record, string keySeparator, string nullValue, ErrorSink errors) =>
        new FlatFormat(ListSeparator: ",", nullValue).Flatten(record, keySeparator, errors) is { } fields
            ? new SecurityEvent(
                Array.ConvertAll(header, part => part.IsNull ? nullValue : TqlText.ToText(part)), fields)
            : null;
}
