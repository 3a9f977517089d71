using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Runtime.Errors;

namespace Rulec.Syntax;

/// <summary>The text that one parse reads: a whole file, or a rule embedded in one.</summary>
/// <param name="text">The rule, as its own language reads it.</param>
/// <param name="source">The file.</param>
/// <param name="toSourceOffset">Where each offset of the rule, and its end, lies in the file.</param>
internal sealed class Excerpt(string text, SourceText source, Func<int, int> toSourceOffset)
{
    public Excerpt(SourceSpan span)
        : this(span.Text, span.Source!, offset => span.Start + offset)
    {
    }

    public string Text { get; } = text;

    public Excerpt Slice(int start, int length) =>
        new(Text.Substring(start, length), source, offset => toSourceOffset(start + offset));

    /// <summary>The text of a tree as its language reads it, without the escapes of the file around it.</summary>
    public string TextOf(ParserRuleContext rule) =>
        Text[rule.Start.StartIndex..Math.Max(rule.Start.StartIndex, (rule.Stop ?? rule.Start).StopIndex + 1)];

    public SourceSpan SpanOf(int start, int length)
    {
        int from = toSourceOffset(Math.Clamp(start, 0, Text.Length));
        int to = toSourceOffset(Math.Clamp(start + length, 0, Text.Length));
        return new SourceSpan(source, from, Math.Max(0, to - from));
    }

    /// <summary>The span of a token. That of the end of input is just after the last text.</summary>
    public SourceSpan SpanOf(IToken token) => token.Type == TokenConstants.EOF
        ? SpanOf(Text.AsSpan().TrimEnd().Length, 0)
        : SpanOf(token.StartIndex, token.StopIndex - token.StartIndex + 1);

    public SourceSpan SpanOf(ITerminalNode terminal) => SpanOf(terminal.Symbol);

    public SourceSpan SpanOf(ParserRuleContext rule) => SpanOf(rule.Start).To(SpanOf(rule.Stop ?? rule.Start));
}
