using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>The steps of a loop over the spans of a trace.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Spans
{
    /// <summary>The <see cref="FieldPath.Root"/> of the names of the spans.</summary>
    internal const string NameRoot = "trace.name";

    /// <summary>The <see cref="FieldPath.Root"/> of their attributes, which a rule reads by one key.</summary>
    internal const string AttributesRoot = "trace.attributes";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static List<SpanData> Of(Context context) => context.Trace;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Reaches(List<SpanData> trace, int index) => (uint)index < (uint)trace.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SpanData At(List<SpanData> trace, int index) => trace[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int After(int index) => index + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsName(string name, string wanted) => name == wanted;
}
