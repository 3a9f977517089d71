using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>A log record's body. It is long and seldom changed, so it is decoded only when a rule gets to it.</summary>
internal sealed class BodyBinding(MessageField field) : Binding<LogData>(field)
{
    public override void Read(LogData target, Tape tape, int token, Selection selection)
    {
        // A record that is read whole may be kept for longer than the tape holds its bytes.
        if (selection == Selection.Everything)
        {
            target.Body = AnyValues.Read(tape, token);
        }
        else
        {
            target.UnreadBody = (tape, token);
        }
    }

    public override void Clear(LogData target, Selection selection) => target.Body = Value.Null;

    public override bool IsUnchanged(LogData target, Tape tape, int token, Selection selection) =>
        target.UnreadBody.Tape is not null || AnyValues.IsUnchanged(target.Body, tape, token);

    public override void Write(LogData target, OtlpWriter writer, int token, Selection selection)
    {
        if (!target.Body.IsNull)
        {
            AnyValues.Write(target.Body, writer, Field, token);
        }
    }

    public override void Copy(LogData original, LogData target) => target.Body = original.Body.DeepCopy();
}
