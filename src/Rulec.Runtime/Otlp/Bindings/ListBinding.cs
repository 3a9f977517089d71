using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

/// <summary>A field that holds any number of messages.</summary>
internal sealed class ListBinding<T, TItem>(MessageField field, Func<T, List<TItem>> get) : Binding<T>(field)
    where TItem : class, IMessage, new()
{
    private readonly Message<TItem> _item = (Message<TItem>)field.Message!;

    public override void Read(T target, Tape tape, int token, Selection selection)
    {
        List<TItem> items = get(target);
        Selection within = selection[Field]!;
        foreach (int child in tape.ChildrenOf(token))
        {
            TItem item = Take(within, tape.Reading);
            item.Origin = new Origin(tape.Reading, child);
            _item.Read(item, tape, child, within);
            items.Add(item);
        }
    }

    public override void Clear(T target, Selection selection) => get(target).Clear();

    public override bool IsUnchanged(T target, Tape tape, int token, Selection selection)
    {
        List<TItem> items = get(target);
        Selection within = selection[Field]!;
        int count = 0;
        foreach (int child in tape.ChildrenOf(token))
        {
            if (count == items.Count
                || items[count].Origin != new Origin(tape.Reading, child)
                || !_item.IsUnchanged(items[count++], tape, child, within))
            {
                return false;
            }
        }

        return count == items.Count;
    }

    public override void Write(T target, OtlpWriter writer, int token, Selection selection)
    {
        Tape tape = writer.Source;
        Selection within = selection[Field]!;
        Splice list = writer.BeginList(Field, token);
        foreach (TItem item in get(target))
        {
            int origin = TokenOf(item, tape);
            if (origin != Tape.None && _item.IsUnchanged(item, tape, origin, within))
            {
                writer.Copy(origin);
            }
            else
            {
                _item.Write(item, writer, Field, origin, within);
            }
        }

        list.End();
    }

    public override void Copy(T original, T target)
    {
        foreach (TItem item in get(original))
        {
            var copy = new TItem();
            _item.Copy(item, copy);
            get(target).Add(copy);
        }
    }

    // A user's function may have brought it from another request, or from a metric of another type.
    private int TokenOf(TItem item, Tape tape) =>
        item.Origin is var (reading, token) && reading == tape.Reading && tape[token].Field.Message == _item
            ? token
            : Tape.None;

    private TItem Take(Selection within, long reading)
    {
        if (within.Pool?.Take(reading) is { } used)
        {
            // A pool serves one field. A checked cast in shared generic code would be a call.
            _item.Clear(Unsafe.As<TItem>(used), within);
            return Unsafe.As<TItem>(used);
        }

        var item = new TItem();
        within.Pool?.Add(item);
        return item;
    }
}
