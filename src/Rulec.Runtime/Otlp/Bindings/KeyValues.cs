using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// Goes between a <see cref="ValueMap"/> and the token of a list of <c>KeyValue</c>, which may be none. Of a repeated
/// key the map holds the first value, as the Collector's look-ups do, and its <see cref="RepeatedKeys"/> the others.
/// </summary>
internal static class KeyValues
{
    public static void Read(ValueMap map, Tape tape, int list)
    {
        foreach (int entry in tape.ChildrenOf(list))
        {
            string key = tape.KeyOf(entry);
            Value value = IsPlain(tape, entry) ? tape.ScalarAt(entry) : AnyValues.Read(tape, ValueIn(tape, entry));
            if (map.IndexOf(key) < 0)
            {
                map.Append(key, value);
            }
            else
            {
                tape[entry].Kind = TokenKind.Repeat;
                (map.Repeats ??= new RepeatedKeys()).Add(new Origin(tape.Reading, entry), key, value);
            }
        }
    }

    public static bool IsUnchanged(ValueMap map, Tape tape, int list)
    {
        int count = 0;
        foreach (int entry in tape.ChildrenOf(list))
        {
            Value value;
            if (tape[entry].Kind == TokenKind.Repeat)
            {
                if (!TryGetRepeat(map, tape, entry, out value))
                {
                    return false;
                }
            }
            else if (count < map.Count && map.KeyAt(count) == tape.KeyOf(entry))
            {
                value = map.ValueAt(count++);
            }
            else
            {
                return false;
            }

            if (!Holds(tape, entry, value))
            {
                return false;
            }
        }

        return count == map.Count;
    }

    /// <summary>Writes the map in its own order, among the entries that were not selected.</summary>
    public static void Write(ValueMap map, OtlpWriter writer, MessageField field, int list)
    {
        Tape tape = writer.Source;
        Splice splice = writer.BeginList(field, list);
        int written = 0;
        foreach (int entry in tape.ChildrenOf(list))
        {
            splice.Cut(entry);
            string key = tape.KeyOf(entry);
            int index = map.IndexOf(key);
            if (tape[entry].Kind != TokenKind.Repeat)
            {
                for (; written <= index; written++)
                {
                    WriteEntry(map.KeyAt(written), map.ValueAt(written), written == index ? entry : Tape.None);
                }
            }
            else if (TryGetRepeat(map, tape, entry, out Value value))
            {
                WriteEntry(key, value, entry);
            }
            else if (index >= 0)
            {
                tape.HasLostRepeats = true;
            }
        }

        splice.CopyRest();
        for (; written < map.Count; written++)
        {
            WriteEntry(map.KeyAt(written), map.ValueAt(written), Tape.None);
        }

        splice.EndUnlessEmpty();

        void WriteEntry(string key, Value value, int entry) => KeyValues.WriteEntry(key, value, writer, field, entry);
    }

    public static void WriteEntry(string key, Value value, OtlpWriter writer, MessageField field, int entry)
    {
        Tape tape = writer.Source;
        if (entry != Tape.None && Holds(tape, entry, value))
        {
            writer.Copy(entry);
            return;
        }

        // A plain attribute has nothing to keep.
        entry = entry != Tape.None && IsPlain(tape, entry) ? Tape.None : entry;
        Splice splice = writer.BeginMessage(field, entry);
        if (entry == Tape.None)
        {
            writer.Write(ValueMessages.Key, key);
        }

        int old = ValueIn(tape, entry);
        splice.Cut(old);
        AnyValues.Write(value, writer, ValueMessages.EntryValue, old);
        splice.CopyRest();
        splice.End();
    }

    private static int ValueIn(Tape tape, int entry) => tape.Find(entry, ValueMessages.EntryValue);

    private static bool IsPlain(Tape tape, int entry) => tape[entry].Field.Message is null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Holds(Tape tape, int entry, Value value) =>
        IsPlain(tape, entry) ? tape.Holds(entry, value) : AnyValues.IsUnchanged(value, tape, ValueIn(tape, entry));

    // A rule that writes a key by name reaches only its first value, so the others would get past a redaction.
    private static bool TryGetRepeat(ValueMap map, Tape tape, int entry, out Value value)
    {
        value = Value.Null;
        return map.Repeats is { } repeats
            && repeats.TryGet(new Origin(tape.Reading, entry), out string key, out value)
            && map.IndexOf(key) >= 0
            && !tape.Applied.WritesByName(key);
    }
}
