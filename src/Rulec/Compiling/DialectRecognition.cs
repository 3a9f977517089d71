using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Dialects;
using Rulec.Runtime.Errors;

namespace Rulec.Compiling;

/// <summary>
/// Recognises a dialect by its <see cref="ILanguage.Hallmark"/>, or else by trying them all. It never guesses between
/// two that fit.
/// </summary>
internal static partial class DialectRecognition
{
    private const string HowToChoose =
        "name the dialect: in CompileOptions, with --dialect, or by the file's extension";

    private static readonly string[] StopsParsing = Array.ConvertAll(
        [DiagnosticCode.UnexpectedToken, DiagnosticCode.UnexpectedCharacter, DiagnosticCode.LimitExceeded],
        DiagnosticBag.NameOf);

    /// <summary>What may come before the first operand of a rule: comments, parentheses and negations.</summary>
    [GeneratedRegex(@"\A(?>[\s(!]+|not\b|(//|#).*)*")]
    private static partial Regex Preamble { get; }

    public static Translation Translate(SourceText source, CompileOptions options)
    {
        string opening = source.Text[Preamble.Match(source.Text).Length..];
        Dialect[] dialects = [.. Languages.All.Where(dialect => Languages.CanBind(dialect, options))];
        Translation? marked = dialects
            .Where(dialect => Languages.Of(dialect).Hallmark?.IsMatch(opening) == true)
            .Select(dialect => Pipeline.Translate(dialect, source, options))
            .FirstOrDefault();
        if (marked is { FitsDialect: true })
        {
            return marked;
        }

        Translation[] attempts =
        [
            .. dialects.Select(
                dialect => dialect == marked?.Dialect ? marked : Pipeline.Translate(dialect, source, options)),
        ];
        Translation[] fitting = Array.FindAll(attempts, attempt => attempt.FitsDialect);
        string fits = fitting.Length == 0
            ? "no dialect"
            : Prose.List([.. fitting.Select(fit => Languages.NameOf(fit.Dialect))], "and");
        if (marked is null && fitting.Length > 0)
        {
            return fitting is [Translation only] ? only : Refuse($"the text fits {fits}", fitting[0].Dialect, []);
        }

        Translation nearest = marked ?? attempts.MaxBy(Nearness)!;
        string name = Languages.NameOf(nearest.Dialect);
        string finding = fitting.Length == 0 ? $"the text fits {fits}" : $"the text fits {fits}, but looks like {name}";
        return Refuse($"{finding}; the errors that follow read it as {name}", nearest.Dialect, nearest.Diagnostics);

        Translation Refuse(string message, Dialect dialect, IReadOnlyList<Diagnostic> errors)
        {
            var verdict = new DiagnosticBag();
            verdict.Error(DiagnosticCode.UnknownDialect, source.Whole, message, HowToChoose);
            return new Translation(dialect, null, [.. verdict.ToList(), .. errors]);
        }
    }

    /// <summary>The nearest dialect parses furthest, then has the fewest errors, then has the latest.</summary>
    private static (int Parsed, int Soundness, int FirstError) Nearness(Translation attempt)
    {
        Diagnostic[] errors = [.. attempt.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)];
        Diagnostic? stop = Array.Find(errors, error => StopsParsing.Contains(error.Code));
        return (stop?.Span.Start ?? int.MaxValue, -errors.Length, errors.FirstOrDefault()?.Span.Start ?? 0);
    }
}
