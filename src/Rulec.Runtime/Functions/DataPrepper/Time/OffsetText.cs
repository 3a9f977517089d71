using System.Globalization;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>Writes a zone's offset, given in seconds, in the forms of Java's pattern letters.</summary>
internal static class OffsetText
{
    public enum Detail
    {
        OptionalMinutes,
        Minutes,
        OptionalSeconds,
    }

    /// <summary><c>+05</c>, <c>+0530</c> or <c>+05:30:15</c>.</summary>
    public static string Format(int offset, string separator, Detail detail)
    {
        var size = TimeSpan.FromSeconds(Math.Abs(offset));
        string minutes = detail == Detail.OptionalMinutes && size.Minutes == 0 ? "" : Part(separator, size.Minutes);
        string seconds = detail == Detail.OptionalSeconds && size.Seconds != 0 ? Part(separator, size.Seconds) : "";
        return Part(offset < 0 ? "-" : "+", size.Hours) + minutes + seconds;
    }

    /// <summary><c>GMT+05:00</c> in full, and otherwise <c>GMT+5</c>.</summary>
    public static string Localized(int offset, bool isFull)
    {
        if (offset == 0)
        {
            return "GMT";
        }

        bool isWholeHours = offset % TimeSpan.SecondsPerHour == 0;
        string text = Format(offset, ":", isWholeHours && !isFull ? Detail.OptionalMinutes : Detail.OptionalSeconds);
        return "GMT" + (!isFull && text[1] == '0' ? text.Remove(1, 1) : text);
    }

    private static string Part(string before, int number) =>
        before + number.ToString("D2", CultureInfo.InvariantCulture);
}
