using Rulec.Runtime.Errors;
using Rulec.Runtime.Streams;

namespace Rulec.Model;

/// <summary>
/// The places at which a rule holds events until the input ends. The mutator then runs again on each event that a stage
/// gives up, and must skip to just after the stage that <see cref="Place"/> names. So a back end sees only calls.
/// </summary>
internal sealed class StageList(RuleLimits limits)
{
    private readonly List<SourceSpan> _spans = [];

    /// <summary>The name of each stage in the text.</summary>
    public IReadOnlyList<SourceSpan> Spans => _spans;

    /// <summary>The place of the stage that the event comes from, or 0 if it comes from the input.</summary>
    public Node Place => Call.To(typeof(Stages), nameof(Stages.Place), All);

    private Prepared All =>
        field ??= Prepared.State(Call.To(typeof(Stages), nameof(Stages.Of), Constant.Of(limits.HeldBytes)));

    /// <summary>A new <see cref="Stage"/>, for the recipe of a dialect's operator.</summary>
    public Node Add(long place, SourceSpan name)
    {
        _spans.Add(name);
        return Call.To(typeof(Stages), nameof(Stages.Add), All, Constant.Of(place), Constant.Of(name.Text));
    }
}
