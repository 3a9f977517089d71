using Rulec.Diagnostics;
using Rulec.Runtime.Errors;

namespace Rulec.Settings;

/// <summary>What a front end is given: the text, the options, and somewhere to complain.</summary>
internal sealed class Compilation(SourceText source, CompileOptions options)
{
    public SourceText Source { get; } = source;

    public CompileOptions Options { get; } = options;

    public DiagnosticBag Diagnostics { get; } = new();
}
