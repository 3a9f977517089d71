namespace Rulec.Runtime.Otlp;

/// <summary>
/// Where a <typeparamref name="T"/> keeps a field. A token is that of the field, or <see cref="Tape.None"/> if it was
/// absent. A selection is that of the message around the field.
/// </summary>
internal abstract class Binding<T>(MessageField field)
{
    public MessageField Field { get; } = field;

    /// <summary>Fills in a target in which the field is still empty.</summary>
    public abstract void Read(T target, Tape tape, int token, Selection selection);

    /// <summary>Empties the field, for a target that is to be used again.</summary>
    public abstract void Clear(T target, Selection selection);

    public abstract bool IsUnchanged(T target, Tape tape, int token, Selection selection);

    /// <summary>Writes the field as it is now, which may be not at all.</summary>
    public abstract void Write(T target, OtlpWriter writer, int token, Selection selection);

    /// <summary>Fills in an empty target with what shares nothing with the original.</summary>
    public abstract void Copy(T original, T target);
}
