using Rulec.Diagnostics;
using Rulec.Dialects;
using Rulec.Runtime.Errors;

namespace Rulec.Compiling;

/// <summary>Recognises a dialect by trying them all. It never guesses between two that fit.</summary>
internal static class DialectRecognition
{
    private const string HowToChoose = "name the dialect: in CompileOptions, with --dialect, or by the file's extension";

    public static Translation Translate(SourceText source, CompileOptions options)
    {
        Translation[] attempts = [.. Languages.All.Select(dialect => Pipeline.Translate(dialect, source, options))];
        Translation[] fitting = Array.FindAll(attempts, attempt => attempt.Program is not null);
        if (fitting is [Translation only])
        {
            return only;
        }

        Translation nearest = attempts.MaxBy(Progress)!;
        string message = fitting.Length == 0
            ? $"the text fits no dialect; the errors that follow read it as {Languages.NameOf(nearest.Dialect)}"
            : $"the text fits {Prose.List([.. fitting.Select(fit => Languages.NameOf(fit.Dialect))], "and")}";

        var verdict = new DiagnosticBag();
        verdict.Error(DiagnosticCode.UnknownDialect, source.Whole, message, HowToChoose);
        return new Translation(nearest.Dialect, null, [.. verdict.ToList(), .. fitting.Length == 0 ? nearest.Diagnostics : []]);
    }

    /// <summary>How far a dialect got: to the end if the text parsed, and otherwise to its first syntax error.</summary>
    private static int Progress(Translation attempt)
    {
        Diagnostic? first = attempt.Diagnostics.FirstOrDefault(
            diagnostic => diagnostic.Code == DiagnosticBag.NameOf(DiagnosticCode.UnexpectedToken)
                || diagnostic.Code == DiagnosticBag.NameOf(DiagnosticCode.UnexpectedCharacter));
        return first?.Span.Start ?? int.MaxValue;
    }
}
