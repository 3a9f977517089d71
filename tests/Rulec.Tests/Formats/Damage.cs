using CsCheck;

namespace Rulec.Tests.Formats;

internal static class Damage
{
    /// <summary>
    /// A text with a few of its stretches cut out, or replaced by other characters of it or odd ones.
    /// </summary>
    public static Gen<string> Of(string valid) =>
        Gen.Select(Gen.Int[0, valid.Length], Gen.Int[0, 3], Gen.Char[valid + "\0\t\r\\%\uD83D"].Array[0, 2])
            .Array[1, 4]
            .Select(edits => edits.Aggregate(valid, Replace));

    private static string Replace(string text, (int Start, int Length, char[] Inserted) edit)
    {
        int start = Math.Min(edit.Start, text.Length);
        return text[..start] + new string(edit.Inserted) + text[Math.Min(start + edit.Length, text.Length)..];
    }
}
