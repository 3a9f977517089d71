using Rulec.Runtime.Otlp;
using Rulec.Runtime.Patterns;

namespace Rulec;

public sealed partial class Context
{
    /// <summary>
    /// If a host sets this, it gets each pattern that a rule replaces throughout a log record's body or a span's
    /// attributes, to do the same in text that the rule did not name. There is no template where a function gives it.
    /// </summary>
    internal List<(Pattern Pattern, string? Template)>? Sweeps { get; init; }

    internal void NoteSweep(object? target, Pattern pattern, string? template)
    {
        if (Sweeps is not null && target == (Signal == Signal.Logs ? Log.Body.Reference : Span.Attributes))
        {
            Sweeps.Add((pattern, template));
        }
    }
}
