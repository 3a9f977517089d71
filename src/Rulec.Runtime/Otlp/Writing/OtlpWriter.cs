namespace Rulec.Runtime.Otlp;

/// <summary>
/// Writes a request in one encoding. Where it is given a token it follows the bytes of that, which must be in the same
/// encoding; where it is given <see cref="Tape.None"/> it writes anew.
/// </summary>
internal abstract class OtlpWriter(Tape source, ByteBuffer output)
{
    public Tape Source { get; } = source;

    public ByteBuffer Output { get; } = output;

    /// <summary>Copies some neighbouring fields, or items of a list, from the source.</summary>
    public abstract void Copy(int start, int end);

    public void Copy(int token) => Copy(Source[token].Start, Source[token].End);

    /// <summary>Writes a scalar as a field or, if that is repeated, as an item of the list that is open.</summary>
    public abstract void Write(MessageField field, Value value);

    /// <summary>Starts a message in the same way. The request itself has no field.</summary>
    public Splice BeginMessage(MessageField? field, int token)
    {
        int start = Output.Length;
        return new Splice(this, token, OpenMessage(field, token) with { Start = start });
    }

    public Splice BeginList(MessageField field, int token)
    {
        int start = Output.Length;
        return new Splice(this, token, OpenList(field, token) with { Start = start });
    }

    public abstract void Close(Opening opening);

    protected abstract Opening OpenMessage(MessageField? field, int token);

    protected abstract Opening OpenList(MessageField field, int token);
}

/// <summary>What a writer must know to close a message or a list.</summary>
/// <param name="ContentStart">Where its content starts in the output.</param>
/// <param name="LengthWidth">In protobuf, how many bytes before that are kept for its length, if it has one.</param>
internal readonly record struct Opening(int ContentStart, int LengthWidth = 0)
{
    /// <summary>Where it starts in the output.</summary>
    public int Start { get; init; }

    public bool IsList { get; init; }
}
