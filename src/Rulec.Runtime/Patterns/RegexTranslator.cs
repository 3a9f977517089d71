using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Patterns;

/// <summary>Writes a syntax tree as a .NET pattern that depends on no option, with the same group numbers.</summary>
internal sealed class RegexTranslator
{
    private const string Nothing = @"[^\s\S]";
    private const string High = @"[\uD800-\uDBFF]";
    private const string Low = @"[\uDC00-\uDFFF]";
    private const string AsciiWord = "[0-9A-Z_a-z]";
    private const string AfterJavaWord = @"(?:_|[\p{L}\p{Nd}]\p{Mn}*)";
    private const string BeforeJavaWord = @"(?:[_\p{L}\p{Nd}]|\p{Mn}(?<=[\p{L}\p{Nd}]\p{Mn}+))";
    private const string Terminator = @"[\n\r\u0085\u2028\u2029]";
    private const string OutsideCrLf = @"(?!(?<=\r)\n)";

    private readonly StringBuilder _text = new();
    private readonly int _groupCount;
    private readonly bool _allowsSurrogates;

    private RegexTranslator(int groupCount, bool allowsSurrogates)
    {
        _groupCount = groupCount;
        _allowsSurrogates = allowsSurrogates;
    }

    /// <summary>
    /// Translates a pattern. For input without surrogates each class stays one .NET class, which is much faster.
    /// </summary>
    public static string Translate(ParsedPattern pattern, bool allowsSurrogates)
    {
        var translator = new RegexTranslator(pattern.GroupNames.Count, allowsSurrogates);
        translator.Write(pattern.Root);
        return translator._text.ToString();
    }

    private static string Translate(Anchor anchor) => anchor switch
    {
        Anchor.TextStart => @"\A",
        Anchor.TextEnd => @"\z",
        Anchor.LineStart => "(?m:^)",
        Anchor.LineEnd => "(?m:$)",
        Anchor.WordBoundary => Boundary(AsciiWord, AsciiWord),
        Anchor.NotWordBoundary => $"(?!{Boundary(AsciiWord, AsciiWord)})",
        Anchor.JavaLineStart => $@"(?<=\A|{Terminator}){OutsideCrLf}(?!\z)",
        Anchor.JavaLineEnd => $@"(?=\z|{Terminator}){OutsideCrLf}",
        Anchor.JavaLastLineEnd => $@"(?=(?:\r\n|{Terminator})?\z){OutsideCrLf}",
        Anchor.JavaWordBoundary => Boundary(AfterJavaWord, BeforeJavaWord),
        Anchor.NotJavaWordBoundary => $"(?!{Boundary(AfterJavaWord, BeforeJavaWord)})",
        Anchor.UnixLineStart => @"(?m:^)(?!\z)",
        Anchor.UnixLastLineEnd => @"\Z",
        _ => throw new UnreachableException(),
    };

    private static string Boundary(string behind, string ahead) =>
        $"(?:(?<={behind})(?!{ahead})|(?<!{behind})(?={ahead}))";

    private static string Class(CodePointSet units) =>
        units.IsEmpty ? Nothing : $"[{string.Concat(units.Ranges.Select(range => Range(range.First, range.Last)))}]";

    private static string Range(int first, int last) => first == last ? $@"\u{first:X4}" : $@"\u{first:X4}-\u{last:X4}";

    private static string Pairs((int First, int Last) range)
    {
        string first = char.ConvertFromUtf32(range.First);
        string last = char.ConvertFromUtf32(range.Last);
        if (first[0] == last[0])
        {
            return $"{Range(first[0], first[0])}[{Range(first[1], last[1])}]";
        }

        string between = last[0] - first[0] > 1 ? $"[{Range(first[0] + 1, last[0] - 1)}]{Low}|" : "";
        return $@"{Range(first[0], first[0])}[{Range(first[1], CodePoints.LastSurrogate)}]|{between}"
            + $@"{Range(last[0], last[0])}[\uDC00-{Range(last[1], last[1])}]";
    }

    private void Write(PatternNode node)
    {
        switch (node)
        {
            case CharacterNode character:
                Write(character.Set);
                break;
            case AnchorNode anchor:
                _text.Append(Translate(anchor.Anchor));
                break;
            case SequenceNode:
                WriteGroup("(?:", node);
                break;
            case AlternationNode:
                WriteGroup("(?:", node, separator: "|");
                break;
            case CaptureNode:
                WriteGroup("(", node);
                break;
            case AtomicNode:
                WriteGroup("(?>", node);
                break;
            case LookaroundNode look:
                WriteGroup($"(?{(look.IsBehind ? "<" : "")}{(look.IsNegative ? '!' : '=')}", node);
                break;
            case RepeatNode repeat:
                WriteGroup("(?:", node);
                int? max = repeat.Max == RepeatNode.Unbounded ? null : repeat.Max;
                _text.Append(CultureInfo.InvariantCulture, $"{{{repeat.Min},{max}}}{(repeat.IsGreedy ? "" : "?")}");
                break;
            case BackreferenceNode reference:
                string flags = reference.IgnoresCase ? "i" : "";
                _text.Append(reference.Number < _groupCount ? $@"(?{flags}:\k<{reference.Number}>)" : Nothing);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void WriteGroup(string opening, PatternNode node, string separator = "")
    {
        _text.Append(opening);
        string before = "";
        foreach (PatternNode child in node.Children)
        {
            _text.Append(before);
            Write(child);
            before = separator;
        }

        _text.Append(')');
    }

    private void Write(CodePointSet set)
    {
        CodePointSet units = set.Except(CodePointSet.Supplementary);
        if (!_allowsSurrogates)
        {
            _text.Append(Class(units));
            return;
        }

        List<string> ways = [Class(units.Except(CodePointSet.Surrogates))];
        ways.AddRange(set.Intersect(CodePointSet.Supplementary).Ranges.Select(Pairs));
        if (units.Overlaps(CodePointSet.Surrogates))
        {
            ways.Add($"(?!{High}{Low}){Class(units.Intersect(CodePointSet.Surrogates))}(?<!{High}{Low})");
        }

        _text.Append("(?:").AppendJoin('|', ways).Append(')');
    }
}
