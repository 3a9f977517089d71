using Rulec.Runtime.Otlp;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The part of an item throughout which a rule replaced a pattern.</summary>
internal enum SweptPart
{
    /// <summary>A log record's body, or a text that is the same.</summary>
    Body,

    /// <summary>The values of the attributes of a log record or a span.</summary>
    Attributes,

    /// <summary>The values of the attributes of a span's event.</summary>
    EventAttributes,
}

/// <summary>One replacement of a pattern. It has no template where a function gives the new text.</summary>
internal readonly record struct Sweep(SweptPart Part, Pattern Pattern, string? Template);

/// <summary>
/// The patterns that rules replace, for a host that must do the same in text that a rule cannot name. They are noted
/// only on a context whose host has asked for this scratch.
/// </summary>
internal sealed class Sweeps(Context context) : IScratch<Context, Sweeps>
{
    public List<Sweep> Noted { get; } = [];

    public static Sweeps Create(Context owner) => new(owner);

    public static Sweeps? Of(ErrorSink errors) => errors.Context.FindScratch<Sweeps>();

    public void Note(Value target, Pattern pattern, string? template)
    {
        if (PartThatHolds(target) is { } part)
        {
            Noted.Add(new Sweep(part, pattern, template));
        }
    }

    // An editor gets a value and not its path, in rule packs too, so the part is told by what it holds.
    private SweptPart? PartThatHolds(Value target) => context.Signal switch
    {
        Signal.Logs when target == context.Log.Body => SweptPart.Body,
        Signal.Logs when target == context.Log.Attributes => SweptPart.Attributes,
        Signal.Traces when target == context.Span.Attributes => SweptPart.Attributes,
        Signal.Traces when target == context.SpanEvent.Attributes => SweptPart.EventAttributes,
        _ => null,
    };
}
