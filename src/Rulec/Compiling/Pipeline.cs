using Rulec.Analysis;
using Rulec.Binding;
using Rulec.Collector;
using Rulec.Diagnostics;
using Rulec.Dialects;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Rules;
using Rulec.Settings;

namespace Rulec.Compiling;

/// <summary>A rule that is ready for a back end.</summary>
internal sealed record AnalyzedRule(RuleProgram Program, RuleDescription Description)
{
    /// <summary>The program without the tests of its budget, for people to read.</summary>
    public RuleProgram Plain { get; } = Program;
}

/// <summary>What one dialect made of a text. The program is null if there are errors.</summary>
internal sealed record Translation(Dialect Dialect, RuleProgram? Program, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>Whether the text is right in the dialect, though it may name a field that its type lacks.</summary>
    public bool FitsDialect { get; init; }

    public RuleLimits Limits { get; init; } = RuleLimits.Default;
}

/// <summary>The way from text to an optimised tree.</summary>
internal static class Pipeline
{
    /// <summary>The rule, or null if it has errors.</summary>
    public static AnalyzedRule? Analyze(string text, CompileOptions options, out IReadOnlyList<Diagnostic> diagnostics)
    {
        SourceText source = Read(text, options.FileName);
        Translation translation = Translate(source, options);
        diagnostics = translation.Diagnostics;
        return translation.Program is null ? null : Analyze(translation, source);
    }

    /// <summary>The rule of a translation that has no errors.</summary>
    public static AnalyzedRule Analyze(Translation translation, SourceText source)
    {
        AnalyzedRule rule = Optimize(translation, source);
        return rule with { Program = Metering.Run(rule.Program, translation.Limits) };
    }

    /// <summary>The same rule before it has a budget, for a set to give it one.</summary>
    public static AnalyzedRule Optimize(Translation translation, SourceText source)
    {
        RuleProgram program = translation.Program!.Map(body => Optimizer.Run(body, translation.Limits));
        var footprint = new Footprint(program);
        var description = new RuleDescription(translation.Dialect, source, translation.Diagnostics)
        {
            Reads = footprint.Reads,
            Writes = footprint.Writes,
            IsExpression = program.Mutator is null,
            Level = program.Level,
            NeedsInput = program.NeedsInput,
            HasStages = program.Stages.Count > 0,
            ReplacesInput = footprint.ReplacesInput,
            Reader = program.Reader,
            Writer = program.Writer,
            KeepsState = footprint.KeepsState,
            Limits = translation.Limits,
        };
        if (program is { Item: { } item, Predicate: { } predicate } && !description.KeepsState)
        {
            program = program with { DirectPredicate = DirectPredicate.TryMake(predicate, item, translation.Limits) };
        }

        return new AnalyzedRule(program, description);
    }

    public static SourceText Read(string text, string fileName) => new(text.TrimStart('\uFEFF'), fileName);

    public static Translation Translate(SourceText source, CompileOptions options) =>
        (options.Dialect ?? Languages.ForFile(source, options)) is { } dialect
            ? Translate(dialect, source, options)
            : DialectRecognition.Translate(source, options);

    public static Translation Translate(Dialect dialect, SourceText source, CompileOptions options)
    {
        var compilation = new Compilation(source, options);
        return dialect == Dialect.Ottl && CollectorFile.Is(source)
            ? Translate(dialect, compilation, CollectorFile.Translate)
            : Translate(dialect, compilation, Languages.Of(dialect).Translate);
    }

    /// <summary>Runs a front end within the limits that every rule has.</summary>
    public static Translation Translate(Dialect dialect, Compilation compilation, Func<Compilation, RuleProgram?> read)
    {
        SourceText source = compilation.Source;
        DiagnosticBag diagnostics = compilation.Diagnostics;
        RuleLimits limits = compilation.Options.Limits;
        RuleProgram? program = null;
        if (source.Text.Length > limits.SourceLength)
        {
            string message = Messages.TooLong(limits.SourceLength, "character");
            diagnostics.Error(DiagnosticCode.LimitExceeded, source.Whole, message);
        }
        else if (!Languages.CanBind(dialect, compilation.Options))
        {
            string message = $"a typed rule is in tql or dataprepper, not {Languages.NameOf(dialect)}";
            diagnostics.Error(DiagnosticCode.InvalidOption, source.Whole, message);
        }
        else
        {
            program = read(compilation);
        }

        if (program is not null && FitsStack(program, compilation))
        {
            foreach (Node body in program.Bodies)
            {
                PatternBinder.CheckLengths(body, limits.PatternLength, source.Whole, diagnostics);
            }
        }

        bool fitsDialect = program is not null && !diagnostics.HasErrors;
        if (fitsDialect && Languages.Of(dialect).Input == InputKind.Events)
        {
            // A field becomes a tree of its own, which may be deep.
            program = compilation.Options.Binding.Bind(program!, diagnostics);
            FitsStack(program, compilation);
        }

        LookAlikes.Explain(diagnostics);
        return new Translation(dialect, diagnostics.HasErrors ? null : program, diagnostics.ToList())
        {
            FitsDialect = fitsDialect,
            Limits = limits,
        };
    }

    private static bool FitsStack(RuleProgram program, Compilation compilation)
    {
        foreach (Node body in program.Bodies)
        {
            if (TreeDepth.FindExcess(body, compilation.Source.Whole, compilation.Options.Limits) is { } span)
            {
                compilation.Diagnostics.Error(DiagnosticCode.LimitExceeded, span, Messages.NestedTooDeeply);
                return false;
            }
        }

        return true;
    }
}
