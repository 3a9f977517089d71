using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The field that holds a metric's data if, and only if, the metric is of one type.</summary>
internal sealed class MetricDataBinding(MessageField field, MetricDataType type)
    : PartBinding<MetricData, MetricData>(field, metric => metric)
{
    public override void Read(MetricData target, Tape tape, int token, Selection selection)
    {
        target.Type = type;
        base.Read(target, tape, token, selection);
    }

    public override void Clear(MetricData target, Selection selection)
    {
        if (target.Type == type)
        {
            target.Type = MetricDataType.None;
            base.Clear(target, selection);
        }
    }

    public override bool IsUnchanged(MetricData target, Tape tape, int token, Selection selection) =>
        token == Tape.None
            ? target.Type != type
            : target.Type == type && base.IsUnchanged(target, tape, token, selection);

    public override void Write(MetricData target, OtlpWriter writer, int token, Selection selection)
    {
        if (target.Type == type)
        {
            base.Write(target, writer, token, selection);
        }
    }

    public override void Copy(MetricData original, MetricData target)
    {
        if (original.Type == type)
        {
            target.Type = type;
            base.Copy(original, target);
        }
    }
}
