using System.Text.RegularExpressions;

namespace Rulec.Build;

internal static class Identifiers
{
    public static bool IsValid(string name) => Regex.IsMatch(name, @"\A[\p{L}_][\p{L}\p{Nd}_]*\z");

    /// <summary>"server-error" becomes "ServerError", and "5xx" becomes "_5xx".</summary>
    public static string FromWords(string text)
    {
        IEnumerable<string> words = Regex.Split(text, @"[^\p{L}\p{Nd}]+").Where(word => word.Length > 0);
        string joined = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
        return IsValid(joined) ? joined : "_" + joined;
    }
}
