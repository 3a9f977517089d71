using System.Globalization;
using CsCheck;

namespace Rulec.Tests.Mtail;

/// <summary>Programs that nearly always compile, and lines on which they match, miss and fail.</summary>
internal static class RandomPrograms
{
    private const int Depth = 2;

    // The first uses fix the types, and keep every declaration used.
    private const string Head = """
        counter hits
        gauge whole by k
        gauge real
        text word by k
        histogram sizes by k buckets 0, 1, 10
        const NUMBER /(?P<i>-?\d*)/
        def fields {
          /^/ + NUMBER + / (?P<f>[\d.]+) (?P<s>\S*)/ {
            next
          } else {
            hits--
          }
        }
        /never/ {
          whole[word[0]] = 1
          real = 1.5
          sizes[0] = 1.5
        }
        @fields {

        """;

    private static readonly Gen<string> Line = Gen.Select(
        Gen.OneOfConst("0", "1", "-3", "007", "64", "12", "", "-9223372036854775808", "99999999999999999999"),
        Gen.OneOfConst("0", "0.5", "2.0", "1234567.5", "3", "1.2.3", "x"),
        Gen.OneOfConst("a", "Ab", "12", "1e3", "a1b22", "É😀", "", "10:30"),
        (whole, real, text) => $"{whole} {real} {text}");

    public static Gen<(string Program, string[] Lines)> Runs { get; } =
        Gen.Select(Block(Depth).Select(body => $"{Head}{body}}}\n"), Line.Array[8]);

    /// <summary>A statement about the whole program. The lines come from the log with no name.</summary>
    private static Gen<string> WholeProgram()
    {
        Gen<string> step = Gen.OneOfConst(
            "hits += 3",
            "settime(60)\nwhole[\"a\"] = timestamp()",
            "word[getfilename()] = \"7\"",
            "sizes[\"a\"] = real",
            "hits = 1 / hits",
            "stop",
            "\"a\" =~ /a/ {\nreal += 0.5\n}",
            "otherwise {\nhits--\n}");
        return Gen.Frequency<string>(
            (6, step.Array[1, 4].Select(steps => $"begin {{\n{string.Join('\n', steps)}\n}}")),
            (2, Gen.Const("log_filter other, \"\"")),
            (1, Gen.Const("log_filter \"/other\"")));
    }

    private static Gen<string> Format(string format, params Gen<string>[] parts) => parts
        .Aggregate(Gen.Const(Array.Empty<object>()), (soFar, part) => Gen.Select(soFar, part, Append))
        .Select(values => string.Format(CultureInfo.InvariantCulture, format, values));

    private static object[] Append(object[] values, string next) => [.. values, next];

    private static Gen<string> Whole(int depth)
    {
        Gen<string> leaf = Gen.OneOfConst("$i", "$i", "hits", "2", "-1", "63", "len($s)", "hits++", "timestamp()");
        if (depth == 0)
        {
            return leaf;
        }

        Gen<string> inner = Whole(depth - 1);
        Gen<string> text = Text(depth - 1);
        return Gen.OneOf(
            leaf,
            Format(
                "({0} {1} {2})",
                inner,
                Gen.OneOfConst("+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>"),
                inner),
            Format("~{0}", inner),
            Format("whole[{0}]", text),
            Format("int({0})", text),
            Format("strtol({0}, 16)", text));
    }

    private static Gen<string> Real(int depth)
    {
        Gen<string> leaf = Gen.OneOfConst("$f", "real", "0.25", "1e6");
        return depth == 0 ? leaf : Gen.OneOf(
            leaf,
            Format(
                "({0} {1} {2})",
                Real(depth - 1),
                Gen.OneOfConst("+", "-", "*", "/", "%", "**"),
                Any(depth - 1, withText: false)),
            Format("float({0})", Any(depth - 1)));
    }

    private static Gen<string> Text(int depth)
    {
        Gen<string> leaf = Gen.OneOfConst("$s", "$0", "\"a\"", "\"\"", "\"7\"");
        if (depth == 0)
        {
            return leaf;
        }

        Gen<string> inner = Text(depth - 1);
        return Gen.OneOf(
            leaf,
            Format("({0} + {1})", inner, Any(depth - 1)),
            Format("tolower({0})", inner),
            Format("word[{0}]", inner),
            Format("string({0})", Any(depth - 1)),
            Format("subst({0}, \"-\", {1})", Gen.OneOfConst("\"a\"", "\"\"", @"/\d+/", "/b*/"), inner));
    }

    private static Gen<string> Any(int depth, bool withText = true) =>
        withText ? Gen.OneOf(Whole(depth), Real(depth), Text(depth)) : Gen.OneOf(Whole(depth), Real(depth));

    private static Gen<string> Condition()
    {
        Gen<string> comparison =
            Format("{0} {1} {2}", Any(1), Gen.OneOfConst("<", "<=", ">", ">=", "==", "!="), Any(1));
        Gen<string> pattern = Gen.OneOfConst("/a/", @"/(?P<s>[a-z]+)(?P<i>\d+)?/", @"/(?P<f>\d+\.\d+)/", "/^$/");
        Gen<string> join = Gen.OneOfConst("&&", "||");
        Gen<string> defined = Gen.OneOfConst("defined($i)", "defined($s)", "!defined($0)");

        // These have no named groups, so that any two may share a condition.
        Gen<string> numbered = Gen.OneOfConst(@"/(\d+)?(b)/", "/(a*)(1)?/", @"/(-)|(\.\d)/");
        Gen<string> link = Gen.OneOf(
            numbered,
            Format("{0} {1} {2}", Text(0), Gen.OneOfConst("=~", "!~"), numbered),
            Gen.OneOfConst("defined($1)", "defined($2)", "$1 == \"1\""));
        return Gen.OneOf(
            comparison,
            pattern,
            Format("{0} {1} {2}", Gen.OneOf(pattern, defined), join, defined),
            Format("$0 =~ {0} {1} {2} {3} {4}", numbered, join, link, join, link),
            Format("{0} {1} {2} {3} {4}", numbered, join, link, join, link),
            Format("!({0})", comparison),
            Format("{0} & 1", Whole(1)),
            Format("{0} {1} {2}", Any(1), Gen.OneOfConst("=~", "!~"), pattern),
            Format("{0} {1} {2} {3} {4}", Gen.OneOf(pattern, comparison), join, comparison, join, comparison));
    }

    private static Gen<string> Block(int depth)
    {
        Gen<string> simple = Gen.Frequency<string>(
            (3, Format("whole[{0}] {1} {2}", Any(1), Gen.OneOfConst("=", "+="), Whole(Depth))),
            (2, Format("real {0} {1}", Gen.OneOfConst("=", "+="), Real(Depth))),
            (2, Format("word[{0}] = {1}", Any(1), Any(Depth))),
            (2, Format("sizes[{0}] = {1}", Any(1), Real(1))),
            (2, Format("whole[{0}]{1}", Any(Depth), Gen.OneOfConst("++", "--"))),
            (1, Format("hits += {0}", Any(1))),
            (1, Format("del whole[{0}]{1}", Any(0), Gen.OneOfConst("", " after 1h"))),
            (1, WholeProgram()),
            (1, Gen.OneOfConst("stop", "settime($i)", "strptime($s, \"15:04\")")));
        if (depth > 0)
        {
            Gen<string> inner = Block(depth - 1);
            simple = Gen.Frequency<string>(
                (4, simple),
                (3, Format("{0} {{\n{1}}}", Condition(), inner)),
                (2, Format("{0} {{\n{1}}} else {{\n{2}}}", Condition(), inner, inner)),
                (1, Format("{0} {{\n{1}}}", Gen.OneOfConst("otherwise", "@fields"), inner)));
        }

        return simple.Array[1, 4].Select(statements => string.Concat(statements.Select(statement => statement + "\n")));
    }
}
