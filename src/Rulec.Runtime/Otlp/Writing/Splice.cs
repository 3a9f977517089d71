namespace Rulec.Runtime.Otlp;

/// <summary>
/// A message or a list that is being written, and how far the bytes that it was read from have been copied. Without a
/// token there is nothing to copy.
/// </summary>
internal ref struct Splice(OtlpWriter writer, int token, Opening opening)
{
    private int _copied = token == Tape.None ? 0 : writer.Source[token].ContentStart;

    /// <summary>Copies up to a token within this one, and passes over it. The caller may write in its place.</summary>
    public void Cut(int child)
    {
        if (child != Tape.None)
        {
            writer.Copy(_copied, writer.Source[child].Start);
            _copied = writer.Source[child].End;
        }
    }

    public readonly void CopyRest()
    {
        if (token != Tape.None)
        {
            writer.Copy(_copied, writer.Source[token].ContentEnd);
        }
    }

    /// <summary>Copies all that lies between the tokens within this one.</summary>
    public void CopyOnlyUnknown()
    {
        foreach (int child in writer.Source.ChildrenOf(token))
        {
            Cut(child);
        }

        CopyRest();
    }

    public readonly void End() => writer.Close(opening);

    public readonly void EndUnlessEmpty()
    {
        if (writer.Output.Length > opening.ContentStart)
        {
            End();
        }
        else
        {
            writer.Output.Length = opening.Start;
        }
    }
}
