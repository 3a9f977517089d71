using System.Text.Encodings.Web;
using System.Text.Json;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Text;

namespace Rulec.Tooling.Tailing;

/// <summary>Writes the programs' metrics in the shape of mtail's JSON.</summary>
internal static class JsonExport
{
    // The default encoder would escape the sign of "+Inf". This is never served as HTML.
    private static readonly JsonWriterOptions Format =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    // mtail writes a metric's kind and type as numbers.
    private enum Kind
    {
        Counter = 1,
        Gauge = 2,
        Timer = 3,
        Text = 4,
        Histogram = 5,
    }

    private enum DataType
    {
        Int = 0,
        Float = 1,
        String = 2,
        Buckets = 3,
    }

    /// <summary>An array of metrics, as <c>/json</c> has.</summary>
    public static void WriteList(ProgramSet programs, Stream output)
    {
        using var json = new Utf8JsonWriter(output, Format);
        WriteArray(json, MetricCopy.OfAll(programs));
    }

    /// <summary>An object with an array for each name, as <c>-one_shot</c> prints.</summary>
    public static void WriteByName(ProgramSet programs, Stream output)
    {
        using var json = new Utf8JsonWriter(output, Format);
        IEnumerable<MetricCopy> copies = MetricCopy.OfAll(programs);
        json.WriteStartObject();
        foreach (IGrouping<string, MetricCopy> namesakes in copies.GroupBy(copy => copy.Metric.Name))
        {
            json.WritePropertyName(namesakes.Key);
            WriteArray(json, namesakes);
        }

        json.WriteEndObject();
    }

    private static void WriteArray(Utf8JsonWriter json, IEnumerable<MetricCopy> metrics)
    {
        json.WriteStartArray();
        foreach ((string program, Metric metric, (string Key, Series Series)[] series) in metrics)
        {
            json.WriteStartObject();
            json.WriteString("Name", metric.Name);
            json.WriteString("Program", program);
            json.WriteNumber("Kind", (int)Enum.Parse<Kind>(metric.Kind.ToString()));
            json.WriteNumber("Type", (int)TypeOf(metric));
            WriteIfAny(json, "Keys", metric.Keys, json.WriteStringValue);
            WriteIfAny(json, "LabelValues", series, one => WriteSeries(json, metric, one.Key, one.Series));
            json.WriteString("Source", $"{program}:{metric.Position}");
            WriteIfAny(json, "Buckets", RangesOf(metric), range => WriteRange(json, range.Min, range.Max));
            WriteUnlessZero(json, "Limit", metric.Limit);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static DataType TypeOf(Metric metric) => metric switch
    {
        { Kind: MetricKind.Histogram } => DataType.Buckets,
        { Type: ValueKind.Int } => DataType.Int,
        { Type: ValueKind.Double } => DataType.Float,
        _ => DataType.String,
    };

    private static (double Min, double Max)[] RangesOf(Metric metric) => metric.Bounds is [double first, ..] bounds
        ? [.. bounds.Prepend(first > 0 ? 0 : double.NegativeInfinity).Zip(bounds.Append(double.PositiveInfinity))]
        : [];

    private static void WriteRange(Utf8JsonWriter json, double min, double max)
    {
        json.WriteStartObject();
        json.WriteString("Min", GoFloats.Format(min));
        json.WriteString("Max", GoFloats.Format(max));
        json.WriteEndObject();
    }

    private static void WriteSeries(Utf8JsonWriter json, Metric metric, string key, Series series)
    {
        json.WriteStartObject();
        WriteIfAny(json, "Labels", LabelStack.Decode(metric.Keys, key), label => json.WriteStringValue(label.Value));
        json.WriteStartObject("Value");
        switch (TypeOf(metric))
        {
            case DataType.Int:
                json.WriteNumber("Value", series.Integer);
                break;
            case DataType.Float:
                WriteFloat(json, "Value", series.Float);
                break;
            case DataType.String:
                json.WriteString("Value", series.Text);
                break;
            case DataType.Buckets:
                WriteObservations(json, metric.Bounds, series);
                break;
        }

        json.WriteNumber("Time", series.Stamp);
        json.WriteEndObject();
        WriteUnlessZero(json, "Expiry", series.Lifetime);
        json.WriteEndObject();
    }

    // Unlike Prometheus's buckets, these do not include the ones below.
    private static void WriteObservations(Utf8JsonWriter json, double[] bounds, Series series)
    {
        json.WriteStartObject("Buckets");
        json.WriteNumber("+Inf", series.Integer - series.BucketCounts.Sum());
        foreach ((double bound, long count) in bounds.Zip(series.BucketCounts))
        {
            json.WriteNumber(GoFloats.Format(bound), count);
        }

        json.WriteEndObject();
        json.WriteNumber("Count", series.Integer);
        WriteFloat(json, "Sum", series.Float);
    }

    private static void WriteFloat(Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteString(name, GoFloats.Format(value));
        }
    }

    private static void WriteUnlessZero(Utf8JsonWriter json, string name, long value)
    {
        if (value != 0)
        {
            json.WriteNumber(name, value);
        }
    }

    private static void WriteIfAny<T>(Utf8JsonWriter json, string name, T[] items, Action<T> write)
    {
        if (items.Length > 0)
        {
            json.WriteStartArray(name);
            Array.ForEach(items, write);
            json.WriteEndArray();
        }
    }
}
