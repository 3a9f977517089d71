using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Time;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// mtail takes two passes, because a metric's type may be fixed after the text that reads it, and because a decorator
/// is checked once, where it is defined, but runs wherever it is used.
/// </summary>
internal sealed class MtailLanguage : ILanguage
{
    private static readonly Grammar<MtailParser> Grammar =
        new(text => new MtailLexer(text), tokens => new MtailParser(tokens)) { Advise = Advice.ForToken };

    private MtailLanguage()
    {
    }

    public static MtailLanguage Instance { get; } = new();

    public FunctionSet Functions { get; } =
        FunctionSet.Of(typeof(ConversionFunctions)).And(typeof(StringFunctions)).And(typeof(TimeFunctions));

    public InputKind Input => InputKind.LogLines;

    public RuleProgram? Translate(Compilation compilation)
    {
        var excerpt = new Excerpt(compilation.Source.Whole);
        if (Grammar.Parse(excerpt, parser => parser.program(), compilation) is not { } tree)
        {
            return null;
        }

        var damage = new SyntaxDamage(tree, compilation.Diagnostics);
        var binder = new CallBinder(compilation, Functions);
        CheckOptions(compilation);
        CheckedProgram program = new Checker(excerpt, damage, binder, compilation.Diagnostics).Check(tree);
        var translator = new Translator(program, binder, compilation.Diagnostics)
        {
            NotesMatches = compilation.Options.NotesMatches,
        };
        return translator.Translate();
    }

    private static void CheckOptions(Compilation compilation)
    {
        CompileOptions options = compilation.Options;
        if (Zone.Find(options.TimeZone) is null)
        {
            Report($"unknown time zone '{options.TimeZone}'", "use an IANA name, such as Europe/Berlin");
        }

        if (options.Year < DateTime.MinValue.Year || options.Year > DateTime.MaxValue.Year)
        {
            Report("the year must be from 1 to 9999", help: null);
        }

        void Report(string message, string? help) =>
            compilation.Diagnostics.Error(
                DiagnosticCode.InvalidOption, compilation.Source.Whole.Slice(0, 0), message, help);
    }
}
