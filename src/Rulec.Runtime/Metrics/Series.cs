using System.ComponentModel;

namespace Rulec.Runtime.Metrics;

/// <summary>The value of a metric for one set of labels. Which members are used depends on the metric's type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Series
{
    private char[] _text = [];
    private int _textLength;

    internal Series()
    {
    }

    /// <summary>An Int value, or how many observations a histogram has had.</summary>
    internal long Integer { get; set; }

    /// <summary>A Float value, or the sum of a histogram's observations.</summary>
    internal double Float { get; set; }

    /// <summary>A String value. What is read is overwritten by the next write.</summary>
    internal ReadOnlySpan<char> Text
    {
        get => _text.AsSpan(0, _textLength);
        set
        {
            if (value.Length > _text.Length)
            {
                _text = new char[Math.Max(value.Length, 2 * _text.Length)];
            }

            value.CopyTo(_text);
            _textLength = value.Length;
        }
    }

    /// <summary>How many observations fell in each bucket but the last, which has no upper bound.</summary>
    internal long[] BucketCounts { get; init; } = [];

    /// <summary>The time of the last write, in nanoseconds since the Unix epoch.</summary>
    internal long Stamp { get; set; }

    /// <summary>How many nanoseconds after its stamp it may be removed, or 0 if it stays.</summary>
    internal long Lifetime { get; set; }

    internal Series Copy() => new()
    {
        Integer = Integer,
        Float = Float,
        Text = Text,
        BucketCounts = [.. BucketCounts],
        Stamp = Stamp,
        Lifetime = Lifetime,
    };
}
