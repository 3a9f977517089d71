using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Packs.Format1;

namespace Rulec.Runtime.Operations;

/// <summary>What a rule does around a call that can fail.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Failures
{
    public static ErrorSink SinkOf(Context context) => new(context);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPending(Context context)
    {
        if (context.PendingFailure is null && Branch.IsLikely)
        {
            return false;
        }

        return true;
    }

    /// <summary>Prepares the <c>source</c> argument of <see cref="Record"/>.</summary>
    public static object CreateSource(string text, string fileName) => new SourceText(text, fileName);

    /// <summary>The same for a file that a call at some place in another source takes in.</summary>
    public static object CreateCalledSource(string text, string fileName, object caller, int start, int length) =>
        new SourceText(text, fileName) { Call = new SourceSpan((SourceText)caller, start, length) };

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Record(Context context, Severity severity, object? source, int start, int length)
    {
        var span = new SourceSpan((SourceText?)source, start, length);
        context.RecordPendingFailure(severity, Format1Sites.Resolve(span, context));
    }

    public static void Discard(Context context) => context.PendingFailure = null;

    /// <summary>Always fails, for what a dialect knows to be an error but must not report until it runs.</summary>
    public static void Fail(string message, ErrorSink errors) => errors.Fail(message);
}
