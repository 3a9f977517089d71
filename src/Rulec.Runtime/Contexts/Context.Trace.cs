using Rulec.Runtime.Functions.BeTrace;
using Rulec.Telemetry;

namespace Rulec;

public sealed partial class Context
{
    /// <summary>The spans of one trace, in any order. Clear and fill the list for each trace, or set another.</summary>
    public List<SpanData> Trace
    {
        get => field ??= [];
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>
    /// The spans of <see cref="Trace"/> that made a rule true, in their order. A BeTrace rule's
    /// <see cref="CompiledRule.Evaluator"/> replaces them; its predicate does not spend the time.
    /// </summary>
    internal List<SpanData> Causes => field ??= [];

    internal TraceScan TraceScan => field ??= new TraceScan();

    /// <summary>Room for the text of one number.</summary>
    internal char[] NumberText => field ??= new char[Runtime.Text.GoFloats.MaxLength];
}
