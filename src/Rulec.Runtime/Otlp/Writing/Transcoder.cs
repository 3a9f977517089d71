namespace Rulec.Runtime.Otlp;

/// <summary>
/// Writes a tape on which everything is selected, in either encoding and with each field once. Pieces of a field are
/// joined as protobuf has it: lists are appended, messages merged, and of scalars and of a <c>oneof</c> the last wins.
/// </summary>
/// <param name="writer">Where it goes. Its source is the tape.</param>
/// <param name="keepsEncoding">Whether bytes can be copied, which keeps spelling and unknown fields.</param>
internal sealed class Transcoder(OtlpWriter writer, bool keepsEncoding)
{
    private readonly Tape _tape = writer.Source;

    // The pieces of each field that is being written, from the outermost on.
    private readonly List<int> _pieces = [];

    public void Run()
    {
        _pieces.Add(Tape.Root);
        WriteMessage(null, RequestMessages.Request, firstPiece: 0);
    }

    private void WriteMessage(MessageField? field, Message message, int firstPiece)
    {
        int endPiece = _pieces.Count;
        Splice splice = writer.BeginMessage(field, Tape.None);
        foreach (MessageField inner in message.Fields)
        {
            for (int piece = firstPiece; piece < endPiece; piece++)
            {
                CollectPieces(inner, _pieces[piece], endPiece);
            }

            if (_pieces.Count > endPiece)
            {
                WriteField(inner, endPiece);
                DropPiecesFrom(endPiece);
            }
        }

        for (int piece = firstPiece; keepsEncoding && piece < endPiece; piece++)
        {
            new Splice(writer, _pieces[piece], default).CopyOnlyUnknown();
        }

        splice.End();
    }

    private void CollectPieces(MessageField field, int message, int firstPiece)
    {
        foreach (int child in _tape.ChildrenOf(message))
        {
            if (_tape[child].Kind == TokenKind.Null)
            {
                continue;
            }

            if (_tape[child].Field == field)
            {
                _pieces.Add(child);
            }
            else if ((_tape[child].Field.Bit & field.Rivals) != 0)
            {
                DropPiecesFrom(firstPiece);
            }
        }
    }

    private void WriteField(MessageField field, int firstPiece)
    {
        if (field.IsRepeated)
        {
            WriteList(field, firstPiece);
        }
        else if (field.Message is { } message)
        {
            WriteMessage(field, message, firstPiece);
        }
        else if (keepsEncoding)
        {
            writer.Copy(_pieces[^1]);
        }
        else if (_tape.ScalarAt(_pieces[^1]) is var value && !field.IsDefault(value))
        {
            writer.Write(field, value);
        }
    }

    private void WriteList(MessageField field, int firstPiece)
    {
        int endPiece = _pieces.Count;
        Splice list = writer.BeginList(field, Tape.None);
        for (int piece = firstPiece; piece < endPiece; piece++)
        {
            foreach (int item in _tape.ChildrenOf(_pieces[piece]))
            {
                if (field.Message is null)
                {
                    writer.Write(field, _tape.ScalarAt(item));
                }
                else if (field.Message == _tape[item].Field.Message)
                {
                    _pieces.Add(item);
                    WriteMessage(field, field.Message, endPiece);
                    DropPiecesFrom(endPiece);
                }
                else
                {
                    WritePlainAttribute(field, item);
                }
            }
        }

        list.EndUnlessEmpty();
    }

    private void WritePlainAttribute(MessageField field, int entry)
    {
        if (keepsEncoding)
        {
            writer.Copy(entry);
        }
        else
        {
            KeyValues.WriteEntry(_tape.KeyOf(entry), _tape.ScalarAt(entry), writer, field, Tape.None);
        }
    }

    private void DropPiecesFrom(int index) => _pieces.RemoveRange(index, _pieces.Count - index);
}
