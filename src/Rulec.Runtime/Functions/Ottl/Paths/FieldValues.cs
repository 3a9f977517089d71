using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Goes between the fields of the telemetry model and the values that OTTL's paths give and take.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FieldValues
{
    private static readonly string[] KindNames =
        ["Unspecified", "Internal", "Server", "Client", "Producer", "Consumer"];

    public static string ToText(Value value) => OttlText.Display(value);

    public static Value ToTime(long unixNanoseconds) => Value.FromTime(unixNanoseconds);

    public static long FromTime(Value time, ErrorSink errors) =>
        time.Kind == ValueKind.Time ? time.AsTime() : Expect.Mismatch<long>("a time", time, errors);

    public static long WrapToInt32(long number) => (int)number;

    public static long WrapToUInt32(long number) => (uint)number;

    public static long RequireUInt32(long number, ErrorSink errors) =>
        number is >= 0 and <= uint.MaxValue ? number : errors.Fail<long>("expected an unsigned integer of 32 bits");

    public static string ToKindName(long kind, bool isDeprecated) =>
        (ulong)kind < (ulong)KindNames.Length ? (isDeprecated ? OtlpEnums.SpanKind : KindNames)[kind] : "";

    public static long FromKindName(string name, bool isDeprecated, ErrorSink errors)
    {
        string[] names = isDeprecated ? OtlpEnums.SpanKind : KindNames;
        int kind = Array.IndexOf(names, name);
        return kind >= 0 ? kind : errors.Fail<long>($"expected a span kind: {string.Join(", ", names)}");
    }

    /// <summary>Whether a metric is of one of some types, given as a bit for each.</summary>
    public static bool IsOneOf(MetricDataType type, long types) => ((types >> (int)type) & 1) != 0;

    public static long TypeOf(MetricData metric) => (long)metric.Type;

    public static long IntOrZero(Value number) => number.IsInt ? number.Bits : 0;

    public static double DoubleOrZero(Value number) => number.IsDouble ? number.AsDouble() : 0;

    public static List<Value> ToList(List<long> numbers) => numbers.ConvertAll(number => (Value)number);

    public static List<Value> ToList(List<double> numbers) => numbers.ConvertAll(number => (Value)number);

    public static void Fill(List<long> target, List<Value> items, ErrorSink errors) =>
        Fill(target, items, Expect.Int, errors);

    public static void Fill(List<double> target, List<Value> items, ErrorSink errors) =>
        Fill(target, items, OttlValues.ExpectDouble, errors);

    /// <summary>A part that rules cannot look into, such as the events of a span.</summary>
    public static Value ToPart(object part) => new(part, ValueKind.Opaque);

    /// <summary>Sets a part. An item has two of a kind only in the buckets of an exponential histogram.</summary>
    public static void SetPart(object part, Value source, ErrorSink errors)
    {
        if (source.Reference == part)
        {
            return;
        }

        if (part is BucketsData buckets && source.Reference is BucketsData other)
        {
            buckets.Offset = other.Offset;
            buckets.BucketCounts.Clear();
            buckets.BucketCounts.AddRange(other.BucketCounts);
        }
        else
        {
            Expect.Mismatch<Value>("the same kind of part of the telemetry", source, errors);
        }
    }

    private static void Fill<T>(List<T> target, List<Value> items, Func<Value, ErrorSink, T> check, ErrorSink errors)
    {
        List<T> numbers = items.ConvertAll(item => check(item, errors));
        if (!errors.HasFailed)
        {
            target.Clear();
            target.AddRange(numbers);
        }
    }
}
