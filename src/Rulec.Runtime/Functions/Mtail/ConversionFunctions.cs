using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>
/// The functions that change a value's type. Captures and operands are converted by the same methods.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ConversionFunctions
{
    [RuleFunction(
        "int",
        Summary = "Reads a string of decimal digits, with an optional sign, as an Int.",
        Example = "counter bytes\n/size=(\\S+)/ {\n  bytes += int($1)\n}\n",
        Input = "size=512",
        Result = "bytes 512")]
    public static long ToInt(ReadOnlySpan<char> value, ErrorSink errors) => value switch
    {
        _ when GoIntegers.TryParse(value, out long number) => number,
        [] => errors.Fail<long>("expected an integer, but the text is empty"),
        _ => errors.Fail<long>("the text is not a 64-bit integer"),
    };

    [RuleFunction("int")]
    public static long ToInt(long value) => value;

    [RuleFunction(
        "float",
        Summary = "Reads a string as a Float.",
        Example = "gauge load\n/load=(\\S+)/ {\n  load = float($1)\n}\n",
        Input = "load=2.5e-1",
        Result = "load 0.25")]
    public static double ToFloat(ReadOnlySpan<char> value, ErrorSink errors) => value switch
    {
        _ when GoFloats.TryParse(value, out double number) => number,
        [] => errors.Fail<double>("expected a number, but the text is empty"),
        _ => errors.Fail<double>("the text is not a number"),
    };

    [RuleFunction(
        "float",
        Summary = "Widens an Int to a Float.",
        Example = "gauge seconds\n/(\\d+)ms/ {\n  seconds = float($1) / 1000\n}\n",
        Input = "took 250ms",
        Result = "seconds 0.25")]
    public static double ToFloat(long value) => value;

    [RuleFunction("float")]
    public static double ToFloat(double value) => value;

    [RuleFunction(
        "string",
        Summary = "Writes an Int in decimal.",
        Example = "counter replies by class\n/(\\d{3})/ {\n  replies[string($1 / 100) + \"xx\"]++\n}\n",
        Input = "status 404",
        Result = "replies{class=\"4xx\"} 1")]
    public static ReadOnlySpan<char> ToText(RuleHost host, long value)
    {
        Span<char> text = stackalloc char[GoIntegers.MaxLength];
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        return host.Line.Scratch.Copy(text[..length]);
    }

    [RuleFunction(
        "string",
        Summary = "Writes a Float with the fewest digits that read back the same.",
        Example = "counter clients by version\n/(\\d+\\.\\d+)/ {\n  clients[string($1)]++\n}\n",
        Input = "version 1.50",
        Result = "clients{version=\"1.5\"} 1")]
    public static ReadOnlySpan<char> ToText(RuleHost host, double value)
    {
        Span<char> text = stackalloc char[GoFloats.MaxLength];
        return host.Line.Scratch.Copy(text[..GoFloats.Format(value, text)]);
    }

    [RuleFunction("string")]
    public static ReadOnlySpan<char> ToText(ReadOnlySpan<char> value) => value;

    [RuleFunction(
        "bool",
        Summary = "Whether an Int is other than 0.",
        Example = "counter failures\n/exit (\\d+)/ && bool($1) {\n  failures++\n}\n",
        Input = "exit 2",
        Result = "failures 1")]
    public static bool ToBool(long value) => value != 0;
}
