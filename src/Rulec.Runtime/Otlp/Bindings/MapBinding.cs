namespace Rulec.Runtime.Otlp;

/// <summary>A field of attributes. The map holds those that are selected, and the others stay where they are.</summary>
internal sealed class MapBinding<T>(MessageField field, Func<T, ValueMap> get) : Binding<T>(field)
{
    public override void Read(T target, Tape tape, int token, Selection selection) =>
        KeyValues.Read(get(target), tape, token);

    public override void Clear(T target, Selection selection) => get(target).Clear();

    public override bool IsUnchanged(T target, Tape tape, int token, Selection selection) =>
        KeyValues.IsUnchanged(get(target), tape, token);

    public override void Write(T target, OtlpWriter writer, int token, Selection selection) =>
        KeyValues.Write(get(target), writer, Field, token);

    public override void Copy(T original, T target) => get(target).SetAll(get(original).DeepCopy());
}
