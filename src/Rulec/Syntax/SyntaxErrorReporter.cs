using System.Globalization;
using Antlr4.Runtime;
using Rulec.Diagnostics;

namespace Rulec.Syntax;

/// <summary>Words ANTLR's complaints for a rule's author.</summary>
internal sealed class SyntaxErrorReporter(
    Excerpt excerpt,
    DiagnosticBag diagnostics,
    Func<IToken, IList<IToken>, string?>? advise)
    : IAntlrErrorListener<int>, IAntlrErrorListener<IToken>
{
    // A longer list of what could have come next says less than none.
    private const int MaxExpected = 5;
    private const int MaxQuoted = 30;

    // Once the lexer has dropped text from a line, what the parser says of that line is noise.
    private readonly HashSet<int> _damagedLines = [];

    public void SyntaxError(
        TextWriter output, IRecognizer recognizer, int offendingSymbol, int line, int charPositionInLine, string msg,
        RecognitionException e)
    {
        int start = ((Lexer)recognizer).TokenStartCharIndex;
        if (_damagedLines.Add(line) && start < excerpt.Text.Length)
        {
            (string message, string? help) = DescribeCharacter(excerpt.Text[start]);
            diagnostics.Error(DiagnosticCode.UnexpectedCharacter, excerpt.SpanOf(start, 1), message, help);
        }
    }

    public void SyntaxError(
        TextWriter output, IRecognizer recognizer, IToken offendingSymbol, int line, int charPositionInLine, string msg,
        RecognitionException e)
    {
        bool followsDamage = offendingSymbol.Type == TokenConstants.EOF && _damagedLines.Count > 0;
        if (followsDamage || !_damagedLines.Add(line))
        {
            return;
        }

        var parser = (Parser)recognizer;
        string? help = advise?.Invoke(offendingSymbol, ((BufferedTokenStream)parser.TokenStream).GetTokens());
        string message = $"unexpected {DescribeToken(offendingSymbol)}{DescribeExpected(parser, e)}";
        diagnostics.Error(DiagnosticCode.UnexpectedToken, excerpt.SpanOf(offendingSymbol), message, help);
    }

    private static (string Message, string? Help) DescribeCharacter(char character) => character switch
    {
        _ when LookAlikes.Describe(character) is { } described => described,
        '"' => ("this string is not closed, or holds something that a string cannot", null),
        '\'' => ("unexpected single quote", "close the string, or use double quotes"),
        > ' ' and < '\u007F' => ($"unexpected character '{character}'", null),
        _ => (string.Create(CultureInfo.InvariantCulture, $"unexpected character U+{(int)character:X4}"), null),
    };

    private static string DescribeToken(IToken token) => token switch
    {
        { Type: TokenConstants.EOF } => "end of rule",
        _ when token.Text.AsSpan().IsWhiteSpace() => token.Text.Contains('\n') ? "end of line" : "space",
        { Text.Length: > MaxQuoted } => $"'{token.Text[..MaxQuoted].ReplaceLineEndings(" ")}...'",
        _ => $"'{token.Text.ReplaceLineEndings(" ")}'",
    };

    private static string DescribeExpected(Parser parser, RecognitionException? exception)
    {
        // Where prediction looked ahead before it failed, the parser's state is that of an earlier token.
        if (exception is NoViableAltException noAlternative && noAlternative.StartToken != exception.OffendingToken)
        {
            return "";
        }

        // The parser expects only the end once it has left every rule, although an operator would have done too.
        IList<int> expected = (exception?.GetExpectedTokens() ?? parser.GetExpectedTokens()).ToList();
        if (expected is [] or [TokenConstants.EOF] or { Count: > MaxExpected })
        {
            return "";
        }

        string[] names = [.. expected.Select(type => DescribeTokenType(parser.Vocabulary, type))];
        return $"; expected {Prose.List(names, "or")}";
    }

    /// <summary>A fixed token as it is written, and any other by its name in the grammar, in lower case.</summary>
    private static string DescribeTokenType(IVocabulary vocabulary, int type) => type == TokenConstants.EOF
        ? "end of rule"
        : vocabulary.GetLiteralName(type) ?? vocabulary.GetSymbolicName(type).ToLowerInvariant().Replace('_', ' ');
}
