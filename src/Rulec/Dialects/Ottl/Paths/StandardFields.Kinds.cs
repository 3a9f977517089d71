using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Dialects.Ottl;

// The kinds of field: how each goes between a property of the telemetry model and what a rule sees.
internal static partial class StandardFields
{
    private const string NoSuchField = "this type of data point has no such field";

    /// <summary>A property of an item, or of a part of one.</summary>
    private static Field Property(ItemLevel level, params string[] names) =>
        new(() => Walk(level, names), value =>
        {
            Node owner = Walk(level, names.AsSpan(..^1));
            Type type = Call.To(owner.Type, names[^1], owner).Type;
            return Call.To(owner.Type, names[^1], owner, TypeChecks.Require(value, type));
        });

    private static Node Walk(ItemLevel level, ReadOnlySpan<string> names)
    {
        Node node = Call.To(typeof(Items), level.ToString());
        foreach (string name in names)
        {
            node = Call.To(node.Type, name, node);
        }

        return node;
    }

    private static Field Map(Func<Node> map)
    {
        Node Replace(Node value) =>
            Call.To(typeof(KeyWrites), nameof(KeyWrites.Replace), map(), TypeChecks.Require(value, typeof(ValueMap)));

        return new Field(map, Replace)
        {
            Keying = Keying.Nested,
            Clear = () => Call.To(typeof(KeyWrites), nameof(KeyWrites.Clear), map()),
        };
    }

    private static Field Map(ItemLevel level, string name = nameof(LogData.Attributes)) =>
        Map(Property(level, name).Read);

    /// <summary>The field, through a conversion in each direction.</summary>
    private static Field Seen(this Field field, Func<Node, Node> onRead, Func<Node, Node> onWrite) =>
        new(() => onRead(field.Read()), value => field.Write!(onWrite(value)));

    /// <summary>An integer that OTLP holds in fewer bits.</summary>
    private static Field Narrowed(this Field field, string narrowing = nameof(FieldValues.WrapToUInt32)) =>
        field.Seen(stored => stored, value => Convert(narrowing, TypeChecks.Require(value, typeof(long))));

    private static Field AsTime(this Field field) =>
        field.Seen(
            stored => Convert(nameof(FieldValues.ToTime), stored),
            value => Convert(nameof(FieldValues.FromTime), value));

    private static Field AsId(this Field field, IdKind kind) => field.Seen(
        stored => Call.To(typeof(IdFields), nameof(IdFields.ToId), stored, Constant.Of(kind)),
        value => Call.To(typeof(IdFields), nameof(IdFields.FromId), value, Constant.Of(kind)));

    private static Field AsHex(this Field field, IdKind kind) => field.Seen(
        stored => Call.To(typeof(IdFields), nameof(IdFields.ToHex), stored, Constant.Of(kind)),
        value => Call.To(typeof(IdFields), nameof(IdFields.FromHex), Text(value), Constant.Of(kind)));

    private static Field AsKindName(this Field field, bool isDeprecated) => field.Seen(
        stored => Convert(nameof(FieldValues.ToKindName), stored, Constant.Of(isDeprecated)),
        value => Convert(nameof(FieldValues.FromKindName), Text(value), Constant.Of(isDeprecated)));

    /// <summary>One type of a field that holds any value.</summary>
    private static Field AsOnly<T>(this Field field, string reading) =>
        field.Seen(stored => Convert(reading, stored), value => TypeChecks.Require(value, typeof(T)));

    private static Field AsList(this Field field) => new(
        () => Convert(nameof(FieldValues.ToList), field.Read()),
        value => Convert(nameof(FieldValues.Fill), field.Read(), TypeChecks.Require(value, typeof(List<Value>))))
    {
        Clear = () => ClearPart(field),
    };

    private static Field AsPart(this Field field) => new(
        () => Convert(nameof(FieldValues.ToPart), field.Read()),
        value => Convert(nameof(FieldValues.SetPart), field.Read(), value))
    {
        Clear = () => ClearPart(field),
    };

    private static Call ClearPart(Field field) => Call.To(typeof(Version1), nameof(Version1.ClearPart), field.Read());

    /// <summary>A field of a data point that reads as nil for other types of metric, where writing it fails.</summary>
    private static Field OnlyIn(this Field field, params MetricDataType[] types) => new(
        () => new Conditional(MetricIs(types), field.Read().AsValue(), Constant.Null),
        value => Conditional.If(MetricIs(types), field.Write!(value), Fail(NoSuchField)))
    {
        Clear = field.Clear is null ? null : () => Conditional.If(MetricIs(types), field.Clear(), Fail(NoSuchField)),
    };

    /// <summary>
    /// A field of a metric that reads as nil for other types of metric, where writing it does nothing.
    /// </summary>
    private static Field IgnoredOutside(this Field field, params MetricDataType[] types) => field.OnlyIn(types) with
    {
        Write = value => Variable.Let(
            "value",
            TypeChecks.Require(value, field.Read().Type),
            typed => Conditional.If(MetricIs(types), field.Write!(typed))),
    };

    private static Call MetricIs(MetricDataType[] types) => Convert(
        nameof(FieldValues.IsOneOf),
        Access.Read(new FieldPath("metric.type"), Walk(ItemLevel.Metric, [nameof(MetricData.Type)])),
        Constant.Of(types.Sum(type => 1L << (int)type)));

    private static Node Text(Node value) => TypeChecks.Require(value, typeof(string));

    private static Call Fail(string message) => Call.To(typeof(Failures), nameof(Failures.Fail), Constant.Of(message));

    private static Call Convert(string method, params Node[] operands) =>
        Call.To(typeof(FieldValues), method, operands);
}
