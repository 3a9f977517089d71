namespace Rulec.Runtime.Otlp;

/// <summary>A field that holds a number, a Boolean, text or an id.</summary>
internal sealed class ScalarBinding<T>(MessageField field, Func<T, Value> get, Action<T, Value> set) : Binding<T>(field)
{
    private readonly Value _default = field.Default;

    public override void Read(T target, Tape tape, int token, Selection selection) => set(target, tape.ScalarAt(token));

    public override void Clear(T target, Selection selection) => set(target, _default);

    public override bool IsUnchanged(T target, Tape tape, int token, Selection selection) =>
        token == Tape.None ? Field.IsDefault(get(target)) : tape.Holds(token, get(target));

    public override void Write(T target, OtlpWriter writer, int token, Selection selection)
    {
        if (get(target) is var value && !Field.IsDefault(value))
        {
            writer.Write(Field, value);
        }
    }

    public override void Copy(T original, T target)
    {
        if (get(original) is { IsNull: false } value)
        {
            set(target, value);
        }
    }
}
