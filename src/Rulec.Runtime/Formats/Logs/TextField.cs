namespace Rulec.Runtime.Formats;

/// <summary>A named value of a format that has only text. The text is null where a name stands alone.</summary>
internal readonly record struct TextField(string Name, string? Text);
