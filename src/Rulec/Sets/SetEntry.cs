using Rulec.Compiling;
using Rulec.Runtime.Errors;

namespace Rulec.Sets;

/// <summary>A rule on its way into a set.</summary>
/// <param name="Name">What the set calls it.</param>
/// <param name="Span">Where to report that it does not belong.</param>
/// <param name="Translate">Translates it, on any thread.</param>
internal sealed record SetEntry(string Name, SourceSpan Span, Func<Translation> Translate)
{
    public static SetEntry Of(NamedRule rule, CompileOptions options)
    {
        ArgumentNullException.ThrowIfNull(rule);
        CompileOptions own = options with { Dialect = rule.Dialect ?? options.Dialect };
        return Of(rule.Name, Pipeline.Read(rule.Source, fileName: rule.Name), own);
    }

    public static SetEntry Of(string name, SourceText source, CompileOptions options) =>
        new(name, source.Whole, () => Pipeline.Translate(source, options));
}
