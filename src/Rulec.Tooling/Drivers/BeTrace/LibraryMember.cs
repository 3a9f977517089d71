using Rulec.Compiling;
using Rulec.Dialects.BeTrace;
using Rulec.Runtime.Errors;
using Rulec.Settings;

namespace Rulec.Tooling.Drivers;

/// <summary>A rule of a library that is being run.</summary>
internal sealed class LibraryMember(LibraryRule rule, SourceText source, CompileOptions options)
{
    public LibraryRule Rule { get; } = rule;

    /// <summary>The rule alone, which finds the causes of its signals. Most rules never need it.</summary>
    public CompiledRule Alone => field ??= Compile();

    /// <summary>The rules of a library, or null if the compiled rule is not one.</summary>
    public static LibraryMember[]? Of(CompiledRule library, RuleLimits limits)
    {
        SourceText source = library.Description.Source;
        var options = new CompileOptions { Dialect = Dialect.BeTrace, Backend = library.Backend, Limits = limits };
        return RuleLibrary.TryRead(source, options)?.Rules
            .Select(member => new LibraryMember(member, source, options))
            .ToArray();
    }

    private CompiledRule Compile()
    {
        Translation translation = Pipeline.Translate(
            Dialect.BeTrace, new Compilation(source, options), own => BeTraceLanguage.Translate(own, Rule.Condition));
        return new RuleTemplate(Pipeline.Analyze(translation, source), options).Instantiate();
    }
}
