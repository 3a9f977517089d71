namespace Rulec.Tooling.Tailing;

/// <summary>The last few texts of some kind, each cut short. Any thread may use it.</summary>
internal sealed class RecentTexts(int capacity)
{
    public const int MaxLength = 1000;

    private readonly Queue<string> _texts = [];
    private readonly Lock _gate = new();

    public void Add(ReadOnlySpan<char> text)
    {
        if (capacity == 0)
        {
            return;
        }

        lock (_gate)
        {
            if (_texts.Count == capacity)
            {
                _texts.Dequeue();
            }

            _texts.Enqueue(Shorten(text));
        }
    }

    public static string Shorten(ReadOnlySpan<char> text) =>
        text.Length > MaxLength ? $"{text[..MaxLength]}..." : text.ToString();

    /// <summary>The texts, from the oldest.</summary>
    public string[] ToArray()
    {
        lock (_gate)
        {
            return [.. _texts];
        }
    }
}
