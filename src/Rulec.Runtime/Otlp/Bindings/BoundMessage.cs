using System.Numerics;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// A message, and where a <typeparamref name="T"/> keeps each of its fields. It writes along the bytes that it read,
/// and copies all that has not changed, so that order, spelling and unknown fields last.
/// </summary>
internal sealed class Message<T>(string? path = null) : Message(path)
    where T : class
{
    private Binding<T>?[] _bindings = [];
    private uint _bound;

    public Message<T> With(Binding<T> binding)
    {
        _bound |= Add(binding.Field).Bit;
        _bindings = [.. _bindings, binding];
        return this;
    }

    /// <summary>A field that the model lacks. It is checked, copied and converted, and no rule sees it.</summary>
    public Message<T> WithUnseen(MessageField field)
    {
        Add(field);
        _bindings = [.. _bindings, null];
        return this;
    }

    public void Read(T target, Tape tape, int token, Selection selection)
    {
        foreach (int child in tape.ChildrenOf(token))
        {
            if (tape[child].Kind != TokenKind.Null)
            {
                _bindings[tape[child].Field.Index]?.Read(target, tape, child, selection);
            }
        }
    }

    /// <summary>Empties the selected fields, which are all that reading and rules can have filled.</summary>
    public void Clear(T target, Selection selection)
    {
        for (uint left = selection.Fields & _bound; left != 0; left &= left - 1)
        {
            FirstOf(left).Clear(target, selection);
        }
    }

    /// <summary>Whether the target holds what a token does or, without one, nothing.</summary>
    public bool IsUnchanged(T target, Tape tape, int token, Selection selection)
    {
        uint absent = selection.Fields & _bound;
        foreach (int child in tape.ChildrenOf(token))
        {
            MessageField field = tape[child].Field;
            absent &= ~field.Bit;
            if (_bindings[field.Index]?.IsUnchanged(target, tape, tape.UnlessNull(child), selection) == false)
            {
                return false;
            }
        }

        for (; absent != 0; absent &= absent - 1)
        {
            if (!FirstOf(absent).IsUnchanged(target, tape, Tape.None, selection))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the target as a field or, without one, as the request.</summary>
    public void Write(T target, OtlpWriter writer, MessageField? field, int token, Selection selection)
    {
        Tape tape = writer.Source;
        Splice splice = writer.BeginMessage(field, token);
        uint absent = selection.Fields & _bound;
        foreach (int child in tape.ChildrenOf(token))
        {
            Binding<T>? binding = _bindings[tape[child].Field.Index];
            absent &= ~tape[child].Field.Bit;
            if (binding?.IsUnchanged(target, tape, tape.UnlessNull(child), selection) == false)
            {
                splice.Cut(child);
                binding.Write(target, writer, tape.UnlessNull(child), selection);
            }
        }

        splice.CopyRest();
        for (; absent != 0; absent &= absent - 1)
        {
            if (!FirstOf(absent).IsUnchanged(target, tape, Tape.None, selection))
            {
                FirstOf(absent).Write(target, writer, Tape.None, selection);
            }
        }

        splice.End();
    }

    public void Copy(T original, T target)
    {
        foreach (Binding<T>? binding in _bindings)
        {
            binding?.Copy(original, target);
        }

        if (original is IMessage { Origin: var origin })
        {
            ((IMessage)target).Origin = origin;
        }
    }

    private Binding<T> FirstOf(uint fields) => _bindings[BitOperations.TrailingZeroCount(fields)]!;
}
