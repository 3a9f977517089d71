using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// Checks all of a request in one pass, and puts its selected fields on a tape. It throws nothing, since to fail is
/// how protobuf shows that it is of another signal.
/// </summary>
/// <remarks>
/// Each step takes a position, and gives the one after what it passed or <see cref="Failed"/>. A selection that is null
/// asks only for the check. Depth is counted as JSON would have it, so that one limit serves both encodings.
/// </remarks>
internal abstract class Scanner(Tape tape)
{
    protected const int Failed = -1;

    // About the bytes that a token takes, and those of the object that a message in a list may become.
    private const int TokenWeight = 56;
    private const int ItemWeight = 200;

    // Telemetry weighs a few times its bytes. Two bytes can make an empty item, which weighs a hundred times more.
    private const int WeightPerByte = 8;

    private long _maxWeight;
    private long _items;

    /// <summary>Why the last scan failed.</summary>
    public string Problem { get; private set; } = "";

    /// <summary>The offset at which it did.</summary>
    public int ProblemAt { get; private set; }

    /// <summary>Whether a selected field came in several pieces, which <see cref="Transcoder"/> must join.</summary>
    public bool HasDoubles { get; private set; }

    /// <summary>Whether one of those holds one value, so that the last piece may hide the others.</summary>
    public bool HasHiddenValues { get; private set; }

    public bool HasUnknownFields { get; protected set; }

    protected Tape Tape { get; } = tape;

    protected int MaxDepth { get; private set; }

    /// <summary>Starts a scan. Without limits, the bytes must be known to be within some.</summary>
    protected void Begin(RuleLimits? limits)
    {
        (HasDoubles, HasHiddenValues, HasUnknownFields, Problem, _items) = (false, false, false, "", 0);
        MaxDepth = limits?.UsableDepth ?? int.MaxValue;
        _maxWeight = limits is null
            ? long.MaxValue
            : Math.Max(limits.ValueBytes, RuleLimits.Default.ValueBytes) + ((long)WeightPerByte * Tape.Bytes.Length);
    }

    /// <summary>Notes a selected field in the set of those that its message has had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected uint Note(MessageField field, uint seen)
    {
        if ((seen & field.Rivals) != 0)
        {
            HasDoubles = true;
            HasHiddenValues |= !field.IsRepeated;
        }

        return seen | field.Bit;
    }

    /// <summary>Whether another token is within what the request may take of memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool HasRoomFor(MessageField field)
    {
        _items += field.IsRepeated && field.Message is not null && field.Message != ValueMessages.KeyValue ? 1 : 0;
        return ((long)Tape.Count * TokenWeight) + (_items * ItemWeight) <= _maxWeight;
    }

    /// <summary>Takes the last attribute off the tape again, unless it has one of the keys.</summary>
    protected void KeepIfSelected(int entry, SelectedKeys keys)
    {
        int key = Tape.None;
        foreach (int child in Tape.ChildrenOf(entry))
        {
            key = Tape[child].Field == ValueMessages.Key && Tape[child].Kind != TokenKind.Null ? child : key;
        }

        bool isSelected = key == Tape.None ? keys.Contains("")
            : Tape[key].Bits == JsonScalars.Escaped ? keys.Contains(Tape.ScalarAt(key).AsString())
            : keys.Find(Tape.ContentOf(key)) is not null;
        Tape.Count = isSelected ? Tape.Count : entry;
    }

    protected int Fail(int position, string problem)
    {
        (ProblemAt, Problem) = (position, problem);
        return Failed;
    }

    protected int FailAsTooDeep(int position) =>
        Fail(position, FormattableString.Invariant($"the request nests more than {MaxDepth} levels deep"));

    protected int FailAsTooHeavy(int position) =>
        Fail(position, "the request has too many parts for its size; raise the limit value-bytes to read it");
}
