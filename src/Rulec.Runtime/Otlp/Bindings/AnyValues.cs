namespace Rulec.Runtime.Otlp;

/// <summary>Goes between a <see cref="Value"/> and the token of an <c>AnyValue</c>, which may be none.</summary>
internal static class AnyValues
{
    public static Value Read(Tape tape, int token)
    {
        int held = tape.FirstValueIn(token);
        if (held == Tape.None)
        {
            return Value.Null;
        }

        MessageField kind = tape[held].Field;
        return kind.Message is null ? tape.ScalarAt(held) : ReadContainer(kind, tape, tape.FirstValueIn(held));
    }

    public static bool IsUnchanged(Value value, Tape tape, int token)
    {
        int held = tape.FirstValueIn(token);
        if (held == Tape.None)
        {
            return value.IsNull;
        }

        MessageField kind = tape[held].Field;
        if (kind.Message is null)
        {
            return tape.Holds(held, value);
        }

        int items = tape.FirstValueIn(held);
        return kind == ValueMessages.Map
            ? value.TryGetMap(out ValueMap? map) && KeyValues.IsUnchanged(map, tape, items)
            : value.TryGetList(out List<Value>? list) && AreUnchanged(list, tape, items);
    }

    /// <summary>Writes a value in the place of a token, and keeps what it can of that.</summary>
    public static void Write(Value value, OtlpWriter writer, MessageField field, int token)
    {
        Tape tape = writer.Source;
        if (token != Tape.None && IsUnchanged(value, tape, token))
        {
            writer.Copy(token);
            return;
        }

        int held = tape.FirstValueIn(token);
        Splice splice = writer.BeginMessage(field, tape.UnlessNull(token));
        splice.CopyOnlyUnknown();
        switch (ValueMessages.FieldFor(value))
        {
            case { Message: null } scalar:
                writer.Write(scalar, value);
                break;
            case { } container:
                WriteContainer(
                    value, writer, container, held != Tape.None && tape[held].Field == container ? held : Tape.None);
                break;
        }

        splice.End();
    }

    private static Value ReadContainer(MessageField kind, Tape tape, int items)
    {
        if (kind == ValueMessages.Map)
        {
            ValueMap map = [];
            KeyValues.Read(map, tape, items);
            return map;
        }

        List<Value> list = [];
        foreach (int item in tape.ChildrenOf(items))
        {
            list.Add(Read(tape, item));
        }

        return list;
    }

    private static bool AreUnchanged(List<Value> list, Tape tape, int items)
    {
        int count = 0;
        foreach (int item in tape.ChildrenOf(items))
        {
            if (count == list.Count || !IsUnchanged(list[count++], tape, item))
            {
                return false;
            }
        }

        return count == list.Count;
    }

    private static void WriteContainer(Value value, OtlpWriter writer, MessageField kind, int token)
    {
        MessageField values = kind.Message!.Fields[0];
        int items = writer.Source.FirstValueIn(token);
        Splice splice = writer.BeginMessage(kind, token);
        splice.CopyOnlyUnknown();
        if (value.TryGetMap(out ValueMap? map))
        {
            KeyValues.Write(map, writer, values, items);
        }
        else if (value.AsList() is [_, ..] list)
        {
            Splice array = writer.BeginList(values, items);
            Children origins = writer.Source.ChildrenOf(items);
            foreach (Value item in list)
            {
                Write(item, writer, values, origins.MoveNext() ? origins.Current : Tape.None);
            }

            array.End();
        }

        splice.End();
    }
}
