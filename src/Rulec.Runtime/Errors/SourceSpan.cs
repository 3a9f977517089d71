namespace Rulec.Runtime.Errors;

/// <summary>A stretch of a rule's text. The default stands for code that nobody wrote.</summary>
internal readonly record struct SourceSpan(SourceText? Source, int Start, int Length)
{
    public bool IsKnown => Source is not null;

    public int End => Start + Length;

    public string FileName => Source?.FileName ?? "";

    public int Line => Source?.Locate(Start).Line ?? 0;

    public int Column => Source?.Locate(Start).Column ?? 0;

    public string Text => Source?.Text.Substring(Start, Length) ?? "";

    /// <summary>From the start of this span to the end of a later one.</summary>
    public SourceSpan To(SourceSpan last) => this with { Length = Math.Max(0, last.End - Start) };

    /// <summary>A part of this span, cut to fit inside it.</summary>
    public SourceSpan Slice(int offset, int length)
    {
        int start = Math.Clamp(offset, 0, Length);
        return new SourceSpan(Source, Start + start, Math.Clamp(length, 0, Length - start));
    }

    public override string ToString() => FormattableString.Invariant($"{FileName}({Line},{Column})");
}
