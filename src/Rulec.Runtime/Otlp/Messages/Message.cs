namespace Rulec.Runtime.Otlp;

/// <summary>The fields of one OTLP message. It is filled once, and then only read.</summary>
/// <param name="path">The path by which rules name it, or null if they can only have all of it or none.</param>
internal class Message(string? path = null)
{
    private MessageField?[] _byNumber = [];
    private Dictionary<string, MessageField>? _bySpelling;

    public string? Path { get; } = path;

    public MessageField[] Fields { get; private set; } = [];

    /// <summary>The <see cref="MessageField.Bit"/> of each field that tells the signal.</summary>
    public uint Telltales { get; private set; }

    /// <summary>By the tag of a field.</summary>
    public Glance[] Glances { get; } = new Glance[Glance.OneByteLimit];

    /// <summary>A message with one of the fields of another.</summary>
    public static Message OfOnly(MessageField field)
    {
        var message = new Message();
        message.Include(field);
        return message;
    }

    public MessageField Add(MessageField field)
    {
        field.Index = Fields.Length;
        field.Rivals = field.Bit;
        foreach (MessageField other in Fields)
        {
            if (field.IsOneOf && other.IsOneOf)
            {
                field.Rivals |= other.Bit;
                other.Rivals |= field.Bit;
            }
        }

        Include(field);
        return field;
    }

    public MessageField? Find(ulong number)
    {
        MessageField?[] byNumber = _byNumber;
        return number < (ulong)byNumber.Length ? byNumber[(int)number] : null;
    }

    public MessageField? Find(string spelling) => (_bySpelling ??= IndexSpellings()).GetValueOrDefault(spelling);

    private void Include(MessageField field)
    {
        Fields = [.. Fields, field];
        Telltales |= field.IsTelltale ? field.Bit : 0;
        Array.Resize(ref _byNumber, Math.Max(_byNumber.Length, Math.Max(field.Number, field.OldNumber) + 1));
        _byNumber[field.Number] = field;
        if (field.Tag < Glances.Length)
        {
            Glances[field.Tag] = Glance.Of(field);
        }

        if (field.OldNumber > 0)
        {
            _byNumber[field.OldNumber] = field;
        }
    }

    private Dictionary<string, MessageField> IndexSpellings()
    {
        Dictionary<string, MessageField> index = [];
        foreach (MessageField field in Fields)
        {
            foreach (string spelling in field.Spellings)
            {
                index[spelling] = field;
            }
        }

        return index;
    }
}
