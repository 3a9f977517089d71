using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// The bytes of one request, and a token for each selected field in them, in their order. Both scanners write this, so
/// that nothing after them depends on the encoding. It keeps its memory for the next request.
/// </summary>
internal sealed partial class Tape
{
    /// <summary>Stands for the token of a field that is absent.</summary>
    public const int None = -1;

    /// <summary>The token of the whole request. It has no field.</summary>
    public const int Root = 0;

    private static long _readings;

    private byte[] _bytes = [];
    private int _length;
    private Token[] _tokens = new Token[16];

    /// <summary>Differs for each request that any tape has held.</summary>
    public long Reading { get; private set; } = Interlocked.Increment(ref _readings);

    public OtlpEncoding Encoding { get; private set; }

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    public int Count { get; set; }

    /// <summary>The rules that have run on the request.</summary>
    public AppliedRules Applied { get; } = new();

    /// <summary>Whether writing has left out a later value of a key that is still there.</summary>
    public bool HasLostRepeats { get; set; }

    /// <summary>Whether text has been decoded that is not UTF-8. JSON is mended before it gets here.</summary>
    public bool HasReadInvalidText { get; set; }

    public ref Token this[int index] => ref _tokens[index];

    /// <summary>Call this for a new request. Loading does not, since one request may be loaded twice.</summary>
    public void ForgetHistory()
    {
        Applied.Clear();
        (HasLostRepeats, HasReadInvalidText) = (false, false);
    }

    /// <summary>Takes a copy of some bytes, which may be part of the ones that it has.</summary>
    public void Load(ReadOnlySpan<byte> bytes, OtlpEncoding encoding)
    {
        if (_bytes.Length < bytes.Length)
        {
            // Requests of about one size should not each need a new buffer.
            _bytes = GC.AllocateUninitializedArray<byte>(Math.Max(bytes.Length, _bytes.Length + (_bytes.Length / 4)));
        }

        bytes.CopyTo(_bytes);
        (_length, Encoding, Count) = (bytes.Length, encoding, 0);
        Reading = Interlocked.Increment(ref _readings);
    }

    /// <summary>Adds a token, which holds those that are added until it is closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Open(MessageField field, TokenKind kind, int start, int contentStart, long bits = 0, string? key = null)
    {
        int index = Count++;
        if (index == _tokens.Length)
        {
            Array.Resize(ref _tokens, 2 * index);
        }

        ref Token token = ref _tokens[index];
        token.Field = field;
        token.Kind = kind;
        token.Start = start;
        token.ContentStart = contentStart;
        token.Bits = bits;
        token.Text = null;
        token.Key = key;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(int index, int contentEnd, int end)
    {
        ref Token token = ref _tokens[index];
        token.ContentEnd = contentEnd;
        token.End = end;
        token.Next = Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Children ChildrenOf(int token) => new(_tokens, token + 1, token == None ? 0 : _tokens[token].Next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int UnlessNull(int token) => token == None || _tokens[token].Kind == TokenKind.Null ? None : token;

    /// <summary>The first token within one that is not null. In most uses there can be no other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstValueIn(int token)
    {
        foreach (int child in ChildrenOf(token))
        {
            if (_tokens[child].Kind != TokenKind.Null)
            {
                return child;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int token, MessageField field)
    {
        foreach (int child in ChildrenOf(token))
        {
            if (_tokens[child].Field == field)
            {
                return child;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> ContentOf(int token) =>
        _bytes.AsSpan(_tokens[token].ContentStart.._tokens[token].ContentEnd);
}
