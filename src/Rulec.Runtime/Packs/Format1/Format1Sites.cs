using Rulec.Runtime.Errors;
using Rulec.Runtime.Sets;

namespace Rulec.Runtime.Packs.Format1;

internal static class Format1Sites
{
    /// <summary>A set of format 1 gives the number of a failure's site as a position in an empty text.</summary>
    public static SourceSpan Resolve(SourceSpan span, Context context) =>
        span.Source is { Text: "" } ? context.Scratch<SetScan>().SiteAt(span.Start) : span;
}
