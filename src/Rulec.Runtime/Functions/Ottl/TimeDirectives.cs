using System.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The Collector's strptime-like formats. Each directive stands for a piece of a Go layout.</summary>
internal static class TimeDirectives
{
    /// <summary>
    /// The Go layout of a format, or null after a failure. Text outside the directives goes into it unchanged, so a
    /// literal <c>Jan</c> means the month, as it does in the Collector.
    /// </summary>
    public static string? ToLayout(string format, Func<char, string?> pieceFor, ErrorSink errors)
    {
        if (format.Length == 0 || format.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return errors.Fail<string>("a time format needs directives such as %Y-%m-%d, and may hold no digits");
        }

        var layout = new StringBuilder();
        for (int index = 0; index < format.Length; index++)
        {
            if (format[index] != '%' || index + 1 == format.Length)
            {
                layout.Append(format[index]);
                continue;
            }

            char letter = format[index + 1];
            if (pieceFor(letter) is not { } piece)
            {
                return errors.Fail<string>($"%{letter} is not a time directive");
            }

            if (letter is 'L' or 'f' or 's' && index > 0 && format[index - 1] is not ('.' or ','))
            {
                return errors.Fail<string>($"%{letter} is a fraction of a second, and must follow '.' or ','");
            }

            layout.Append(piece);
            index++;
        }

        return layout.ToString();
    }

    /// <summary>What a directive writes, or null if there is no such directive.</summary>
    public static string? PieceFor(char letter) => letter switch
    {
        'Y' => "2006",
        'y' => "06",
        'm' => "01",
        'o' => "_1",
        'q' => "1",
        'b' or 'h' => "Jan",
        'B' => "January",
        'd' => "02",
        'e' => "_2",
        'g' => "2",
        'a' => "Mon",
        'A' => "Monday",
        'H' => "15",
        'I' => "03",
        'l' => "3",
        'p' => "PM",
        'P' => "pm",
        'M' => "04",
        'S' => "05",
        'L' => "999",
        'f' => "999999",
        's' => "999999999",
        'Z' => "MST",
        'z' => "Z0700",
        'i' => "-07",
        'j' => "-07:00",
        'k' => "-07:00:00",
        'w' => "-070000",
        'D' or 'x' => "01/02/2006",
        'F' => "2006-01-02",
        'T' or 'X' => "15:04:05",
        'r' => "03:04:05 pm",
        'R' => "15:04",
        'c' => "Mon Jan 02 15:04:05 2006",
        'n' => "\n",
        't' => "\t",
        '%' => "%",
        _ => null,
    };
}
