namespace Rulec.Runtime.Otlp;

/// <summary>A field that holds a message, which is left out if it was absent and is still empty.</summary>
internal class PartBinding<T, TPart>(MessageField field, Func<T, TPart> get) : Binding<T>(field)
    where TPart : class
{
    private readonly Message<TPart> _part = (Message<TPart>)field.Message!;

    public override void Read(T target, Tape tape, int token, Selection selection) =>
        _part.Read(get(target), tape, token, selection[Field]!);

    public override void Clear(T target, Selection selection) => _part.Clear(get(target), selection[Field]!);

    public override bool IsUnchanged(T target, Tape tape, int token, Selection selection) =>
        _part.IsUnchanged(get(target), tape, token, selection[Field]!);

    public override void Write(T target, OtlpWriter writer, int token, Selection selection) =>
        _part.Write(get(target), writer, Field, token, selection[Field]!);

    public override void Copy(T original, T target) => _part.Copy(get(original), get(target));
}
