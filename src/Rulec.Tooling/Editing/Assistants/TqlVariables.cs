using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Dialects.Tql;
using Rulec.Runtime.Errors;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Tooling.Editing.Assistants;

/// <summary>A <c>let</c>, a parameter of the file, or a constant of a package.</summary>
/// <param name="Name">The name as a use of it is written.</param>
/// <param name="Span">Where it is declared.</param>
/// <param name="Explain">Gives its declaration with its type, in Markdown.</param>
internal sealed record TqlVariable(string Name, SourceSpan Span, Func<string> Explain);

/// <summary>
/// Finds the variables of a pipeline. A <c>let</c> is found among the tokens, since a syntax error anywhere keeps the
/// compiler from binding any.
/// </summary>
internal static class TqlVariables
{
    /// <summary>What a token of <see cref="Cursor.Written"/> declares or uses.</summary>
    public static TqlVariable? Find(Cursor cursor, IToken token) => token.Type != VARIABLE ? null
        : IsDeclared(cursor.Written, token) ? Describe(cursor, cursor.Written, token)
        : VisibleAt(cursor, cursor.Written, token).FirstOrDefault(variable => variable.Name == token.Text);

    /// <summary>The nearest come first. Those of a package are given for a token that names it.</summary>
    public static IEnumerable<TqlVariable> VisibleAt(Cursor cursor, TokenList tokens, IToken place) =>
        PackageCatalog.PackageOf(place.Text) is { } package
            ? ConstantsOf(package, cursor.Reading.Options)
            : LetsBefore(cursor, tokens, place).Concat(ParametersOf(cursor.Reading));

    private static bool IsDeclared(TokenList tokens, IToken name) =>
        name.Type == VARIABLE && tokens.Beside(name, -1)?.Type == LET;

    private static IEnumerable<TqlVariable> LetsBefore(Cursor cursor, TokenList tokens, IToken place)
    {
        int closedBraces = 0;
        foreach (IToken token in tokens.Before(place.StartIndex))
        {
            if (token.Type is OPEN_BRACE or OPEN_BLOCK or CLOSE_BRACE)
            {
                closedBraces = Math.Max(0, closedBraces - TokenList.NestingOf(token));
            }
            else if (closedBraces == 0
                && IsDeclared(tokens, token)
                && EndOf(tokens, token).TokenIndex < place.TokenIndex)
            {
                yield return Describe(cursor, tokens, token);
            }
        }
    }

    private static IEnumerable<TqlVariable> ParametersOf(Reading reading) =>
        from parameter in OperatorDefinition.Read("", reading.Source, new(reading.Source, reading.Options))?.Parameters
            ?? []
        select new TqlVariable(
            parameter.Reference,
            parameter.Span,
            () => Markdown.Entry($"{parameter.Reference}: {parameter.Type.Name}", parameter.Description));

    private static IEnumerable<TqlVariable> ConstantsOf(string package, CompileOptions options)
    {
        if (options.Packages.ByName.GetValueOrDefault(package)?.Constants is not { } file
            || Reading.Open(file.Text.TrimStart('\uFEFF'), options with { FileName = file.FileName }) is not { } reading
            || CursorFinder.Find(reading, reading.Source.Text.Length) is not { } end)
        {
            return [];
        }

        return from token in end.Written.All
               where IsDeclared(end.Written, token)
               select Describe(end, end.Written, token) with { Name = package + TqlPackages.Separator + token.Text };
    }

    /// <summary>The last token of the statement that declares a variable.</summary>
    private static IToken EndOf(TokenList tokens, IToken name)
    {
        IToken last = name;
        int depth = 0;
        while (tokens.Beside(last, 1) is { Type: not LET } next
            && (depth > 0 || next.Type is not (END_OF_LINE or SEMICOLON or PIPE or CLOSE_BRACE)))
        {
            depth += TokenList.NestingOf(next);
            last = next;
        }

        return last;
    }

    private static TqlVariable Describe(Cursor cursor, TokenList tokens, IToken name) =>
        new(
            name.Text,
            cursor.SpanOf(name),
            () => Markdown.Code($"let {name.Text}{DescribeValue(cursor, tokens, name)}"));

    private static string DescribeValue(Cursor cursor, TokenList tokens, IToken name)
    {
        IToken last = EndOf(tokens, name);
        if (tokens.Beside(name, 2) is not { } first || first.TokenIndex > last.TokenIndex)
        {
            return "";
        }

        // After a syntax error nothing has a type, so the pipeline is ended here, before any later one.
        SourceSpan value = cursor.SpanOf(first, last);
        Reading reading = cursor.Reading.Outline.Expressions.Count > 0
            ? cursor.Reading
            : cursor.Reading.With(value.Source!.Text[..value.End] + tokens.ClosersAt(last.StopIndex + 1));
        (_, Func<string>? type) = reading.Outline.Expressions.FindLast(each =>
            each.Span.Source == reading.Source && each.Span.Start >= value.Start && each.Span.End <= value.End);
        string typed = type is null || reading.HasErrorIn(value) ? "" : $": {type()}";
        return $"{typed} = {Prose.Shorten(value.Text, Assistant.MaxQuoted)}";
    }
}
