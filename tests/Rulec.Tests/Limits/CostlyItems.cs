using System.Text;

namespace Rulec.Tests.Limits;

/// <summary>
/// Items of about 1 MB as JSON, in shapes that are hard on functions: the texts s and t, the list xs and the map m.
/// </summary>
internal static class CostlyItems
{
    private const int Kilo = 1000;

    /// <summary>The start of a text, what it repeats, and its end. A # in the middle stands for a count.</summary>
    private static readonly (string Start, string Middle, string End)[] Texts =
    [
        ("", "a", ""), ("", "a", "b"), ("b", "a", "c"), ("", "ab", ""), ("", " ", "x"), ("", "1", ""), ("", "aB", ""),
        ("", "é", ""), ("", "😀", ""), ("", "İß", ""), ("", "\"", ""), ("", "\\", ""), ("", "\u0001", ""),
        ("", "%s", ""), ("ab", "ab", "bbab"),
        ("", "%41", ""), ("", "a,", ""), ("", "k#,", "k"), ("", "k#=v ", ""), ("", "a=b ", ""), ("", "a.", "a"),
        ("", "/", ""), ("", "w# ", ""), ("", "$1", ""), ("", "\\1", ""), ("", "a\n", ""), ("", "YWJj", ""),
        ("[", "0,", "0]"), ("[", "[],", "[]]"), ("[", "{},", "{}]"), ("[", "{\"k#\":1},", "{}]"),
        ("{", "\"k#\":\"1s\",", "\"z\":1}"), ("<a>", "<b/>", "</a>"), ("<a>", "<b c='#'>t</b>", "</a>"),
        ("<a ", "k#='' ", "/>"), ("<a>", "<k#/>", "</a>"), ("", "- 1\n", ""), ("", "k#: v\n", ""),
        ("http://h/p?", "k#=v&", ""), ("CEF:0|a|b|c|d|e|1|", "k#=v ", ""), ("LEEF:1.0|a|b|c|d|", "k#=v\t", ""),
        ("<1>1 2020-01-01T00:00:00Z h a 1 m ", "[k# a=\"b\"]", " x"), ("", "Mozilla/5.0 (", ""),
    ];

    private static readonly string[] Members =
    [
        "0", "#", "#.5", "\"a\"", "\"k#\"", "[]", "[#]", "{\"k#\":1}", "{\"a\":#}", "null", "\"aaaaaaaaaaaaaaaa#\"",
    ];

    private static readonly string[] Entries =
        ["\"k#\":1", "\"k#\":\"aaaa\"", "\"k#\":{\"a\":[1]}", "\"a.b.k#\":null", "\"k#.a.b.c.d\":\"#\""];

    public static string Draw(Random random)
    {
        int textSize = random.Pick([100, 500, 800]) * Kilo;
        int rest = (900 * Kilo) - textSize;
        return $$"""
            {"s":{{Text(random, textSize)}},"t":{{Text(random, random.Pick([1, 10, 100]) * Kilo)}},
            "xs":[{{Fill(random.Pick(Members) + ",", rest * 2 / 3).TrimEnd(',')}}],
            "m":{ {{Fill(random.Pick(Entries) + ",", rest / 3).TrimEnd(',')}} } }
            """;
    }

    public static T Pick<T>(this Random random, IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private static string Text(Random random, int bytes)
    {
        (string start, string middle, string end) = random.Pick(Texts);
        return $"\"{Escape(start)}{Fill(Escape(middle), bytes)}{Escape(end)}\"";

        static string Escape(string text) =>
            text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\t", "\\t")
                .Replace("\u0001", "\\u0001");
    }

    private static string Fill(string piece, int bytes)
    {
        var text = new StringBuilder();
        for (int count = 0; bytes > 0; count++)
        {
            string next = piece.Replace("#", $"{count}");
            text.Append(next);
            bytes -= Encoding.UTF8.GetByteCount(next);
        }

        return text.ToString();
    }
}
