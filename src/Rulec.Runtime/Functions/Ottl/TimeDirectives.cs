using System.Text;
using Rulec.Runtime.Time;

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

    /// <summary>What a directive writes, or null if there is none. These are the ones that differ from C's.</summary>
    public static string? PieceFor(char letter) => letter switch
    {
        'o' => "_1",
        'q' => "1",
        'g' => "2",
        'l' => "3",
        'P' => "pm",
        'L' => "999",
        'f' => "999999",
        's' => "999999999",
        'z' => "Z0700",
        'i' => "-07",
        'j' => "-07:00",
        'k' => "-07:00:00",
        'w' => "-070000",
        'D' or 'x' => "01/02/2006",
        'r' => "03:04:05 pm",
        'c' => "Mon Jan 02 15:04:05 2006",
        _ => Strftime.GoLayoutOf(letter),
    };
}
