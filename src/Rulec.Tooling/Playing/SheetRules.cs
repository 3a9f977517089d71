using Rulec.Compiling;
using Rulec.Sets;

namespace Rulec.Tooling.Playing;

/// <summary>Rules that compiled: one rule, a set of routes, or a pipeline's processors and then its routes.</summary>
internal sealed record SheetRules(AnalyzedRule? Rule, AnalyzedSet? Routes)
{
    public Dialect Dialect => Rule?.Description.Dialect ?? Dialect.DataPrepper;
}
