namespace Rulec.Runtime.Otlp;

internal enum TokenKind
{
    /// <summary>A scalar or a message, as its field says.</summary>
    Value,

    /// <summary>The items of a repeated field: an array in JSON, and a run of neighbours in protobuf.</summary>
    List,

    /// <summary>JSON's way to say that a field is absent.</summary>
    Null,

    /// <summary>An attribute whose key has come before.</summary>
    Repeat,
}

/// <summary>
/// Where a field, or an item of a repeated one, lies in the bytes of a request. An attribute that is only a key and a
/// scalar may be one token: it starts and ends as the attribute does, and has the field and the content of the scalar.
/// </summary>
internal struct Token
{
    public MessageField Field;
    public TokenKind Kind;

    /// <summary>Where it starts, with its tag or its name.</summary>
    public int Start;

    /// <summary>Where its value starts, within any length, quotes or brackets.</summary>
    public int ContentStart;

    public int ContentEnd;

    public int End;

    /// <summary>The index of the first token that does not lie within this one.</summary>
    public int Next;

    /// <summary>A number or a Boolean.</summary>
    public long Bits;

    /// <summary>The string that its text has been decoded to, if it has.</summary>
    public string? Text;

    /// <summary>The key of an attribute, once it is known.</summary>
    public string? Key;
}

/// <summary>Lists the tokens that lie directly within one.</summary>
internal struct Children(Token[] tokens, int first, int end)
{
    private int _next = first;

    public int Current { get; private set; }

    public readonly Children GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_next >= end)
        {
            return false;
        }

        Current = _next;
        _next = tokens[_next].Next;
        return true;
    }
}
