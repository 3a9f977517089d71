namespace Rulec.Runtime.Errors;

/// <summary>A stretch of a rule's text. The default stands for code that nobody wrote.</summary>
internal readonly record struct SourceSpan(SourceText? Source, int Start, int Length)
{
    private const int MaxCallsShown = 8;

    public bool IsKnown => Source is not null;

    public int End => Start + Length;

    public string FileName => Source?.FileName ?? "";

    public int Line => Source?.Locate(Start).Line ?? 0;

    public int Column => Source?.Locate(Start).Column ?? 0;

    public string Text => Source?.Text.Substring(Start, Length) ?? "";

    /// <summary>Whether it lies in a file that the rule took in.</summary>
    public bool IsCalled => Source is { Call.IsKnown: true };

    /// <summary>The calls that lead to this span from the rule's own file, the innermost first.</summary>
    public IEnumerable<SourceSpan> Calls
    {
        get
        {
            for (SourceSpan call = Source?.Call ?? default; call.Source is { } caller; call = caller.Call)
            {
                yield return call;
            }
        }
    }

    /// <summary>This span if it is in the rule's own file, or else the call there that leads to it.</summary>
    public SourceSpan InRule => Calls.LastOrDefault(this);

    /// <summary>The line as a listing shows it: with the name of its file, if that is not the rule's own.</summary>
    public string LineLabel =>
        FormattableString.Invariant($"{(IsCalled ? $"{Path.GetFileName(FileName)}:" : "")}{Line}");

    /// <summary>A phrase for each of the <see cref="Calls"/>. A long chain loses its middle.</summary>
    public IEnumerable<string> DescribeCalls()
    {
        SourceSpan[] calls = [.. Calls];
        SourceSpan[] shown = calls.Length <= MaxCallsShown ? calls : [.. calls[..(MaxCallsShown - 1)], calls[^1]];
        return shown.Select(call => $"in '{call.Text}', from {call}");
    }

    /// <summary>A message on one line, followed by the calls that lead here if there are any.</summary>
    public string WithCalls(string message) =>
        IsCalled ? $"{message} ({string.Join("; ", DescribeCalls())})" : message;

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
