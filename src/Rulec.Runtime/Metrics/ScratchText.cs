namespace Rulec.Runtime.Metrics;

/// <summary>Holds the strings that a rule makes while it runs on one line, so that they cost no allocation.</summary>
/// <param name="maxLength">The longest string. Without a limit, <c>t += t</c> would soon fill the memory.</param>
internal sealed class ScratchText(int maxLength)
{
    private const int FirstCapacity = 256;

    private char[] _characters = [];
    private int _start;
    private int _end;

    public void Clear() => _start = _end = 0;

    /// <summary>Adds to the string being built, unless that would make it too long.</summary>
    public bool TryAppend(ReadOnlySpan<char> text)
    {
        if (_end - _start + text.Length > maxLength)
        {
            return false;
        }

        text.CopyTo(Extend(text.Length));
        return true;
    }

    /// <summary>Lengthens the string being built, and gives the new part to fill.</summary>
    public Span<char> Extend(int length)
    {
        if (length > _characters.Length - _end)
        {
            Grow(length);
        }

        _end += length;
        return _characters.AsSpan(_end - length, length);
    }

    /// <summary>Ends the string being built, which stays valid for the rest of the line.</summary>
    public ReadOnlySpan<char> Finish()
    {
        ReadOnlySpan<char> text = _characters.AsSpan(_start, _end - _start);
        _start = _end;
        return text;
    }

    public ReadOnlySpan<char> Copy(scoped ReadOnlySpan<char> text)
    {
        text.CopyTo(Extend(text.Length));
        return Finish();
    }

    // Finished strings stay in the old array, which lives as long as they do.
    private void Grow(int extra)
    {
        ReadOnlySpan<char> unfinished = Finish();
        int doubled = Math.Max(FirstCapacity, Math.Min(2 * _characters.Length, maxLength));
        _characters = new char[Math.Max(doubled, unfinished.Length + extra)];
        unfinished.CopyTo(_characters);
        (_start, _end) = (0, unfinished.Length);
    }
}
