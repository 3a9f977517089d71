using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>The operators on strings. What they make lasts for the rest of the line.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StringOperators
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual(ReadOnlySpan<char> left, ReadOnlySpan<char> right) => left.SequenceEqual(right);

    public static long Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right) => Utf8Text.Compare(left, right);

    public static ReadOnlySpan<char> Join(
        RuleHost host, ReadOnlySpan<char> left, ReadOnlySpan<char> right, ErrorSink errors)
    {
        ScratchText result = host.Line.Scratch;
        return Finish(result, result.TryAppend(left) && result.TryAppend(right), errors);
    }

    /// <summary>
    /// A float where a string is wanted. Unlike <c>string()</c>, this writes the exponent as a capital.
    /// </summary>
    public static ReadOnlySpan<char> FromFloat(RuleHost host, double number)
    {
        Span<char> buffer = stackalloc char[GoFloats.MaxLength];
        Span<char> text = buffer[..GoFloats.Format(number, buffer)];
        text.Replace('e', 'E');
        return host.Line.Scratch.Copy(text);
    }

    internal static ReadOnlySpan<char> Finish(ScratchText result, bool isWhole, ErrorSink errors)
    {
        if (!isWhole)
        {
            errors.Fail("the string would be too long");
        }

        return result.Finish();
    }
}
