namespace Rulec.Tooling.Editing;

/// <summary>A stretch of a document, in UTF-16 code units from its start.</summary>
internal readonly record struct TextRange(int Start, int Length)
{
    public int End => Start + Length;

    public static TextRange Between(int start, int end) => new(start, end - start);

    /// <summary>Whether the two overlap or meet, as a cursor at the end of a word meets it.</summary>
    public bool Touches(TextRange other) => Start <= other.End && other.Start <= End;
}
