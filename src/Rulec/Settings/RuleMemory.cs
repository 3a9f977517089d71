namespace Rulec.Settings;

/// <summary>
/// What was made of the rules of earlier versions of one file. An editor compiles a file at each key, when all but one
/// of its rules are as they were. Only what caused no diagnostic is kept, and it serves only to check the file.
/// </summary>
internal sealed class RuleMemory
{
    /// <summary>After this many new things, whatever the next version does not use is forgotten.</summary>
    private const int MaxAdded = 200;

    /// <summary>A longer text is a whole file, which is new at each key.</summary>
    private const int MaxLength = 2000;

    private Dictionary<(object Use, string Text), object> _recent = [];
    private Dictionary<(object Use, string Text), object> _older = [];
    private int _added;

    public void StartVersion()
    {
        if (_added > MaxAdded)
        {
            (_older, _recent, _added) = (_recent, [], 0);
        }
    }

    /// <param name="use">All that the result depends on, besides the text.</param>
    /// <param name="text">The text of the rule.</param>
    public object? Find(object use, string text)
    {
        if (_recent.TryGetValue((use, text), out object? known))
        {
            return known;
        }

        return _older.Remove((use, text), out known) ? _recent[(use, text)] = known : null;
    }

    public void Keep(object use, string text, object result)
    {
        if (text.Length <= MaxLength)
        {
            _recent[(use, text)] = result;
            _added++;
        }
    }
}
