using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Text;

/// <summary>Keeps text from rules and data from giving orders to a terminal, or from forging a line of a log.</summary>
internal static class ControlCharacters
{
    /// <summary>Writes each control character but the tab as JSON does, so that the text is one line.</summary>
    public static string Escape(string text) => Escape(text, keepsLines: false);

    /// <summary>The same for a text that is meant to have several lines.</summary>
    public static string EscapeInLines(string text) => Escape(text, keepsLines: true);

    private static string Escape(string text, bool keepsLines)
    {
        var shown = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            _ = character switch
            {
                '\n' => shown.Append(keepsLines ? "\n" : @"\n"),
                '\r' => shown.Append(@"\r"),
                _ when character == '\t' || !char.IsControl(character) => shown.Append(character),
                _ => shown.Append(CultureInfo.InvariantCulture, $@"\u{(int)character:x4}"),
            };
        }

        return shown.ToString();
    }
}
