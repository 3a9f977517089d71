using System.Text;

namespace Rulec.Runtime.Text;

/// <summary>
/// Takes the occurrences of one string in another, from either end and with no overlap. Where case is ignored, an
/// occurrence is still made of whole characters: <c>ß</c> holds <c>ss</c>, but no <c>s</c>.
/// </summary>
internal struct Occurrences
{
    private readonly string _text;
    private readonly string _sought;
    private readonly StringComparison _comparison;
    private readonly List<int>? _origins;
    private int _start;
    private int _end;

    /// <summary>Starts a search for a string that is not empty.</summary>
    public Occurrences(string text, string sought, bool ignoresCase)
    {
        if (ignoresCase && !(Ascii.IsValid(text) && Ascii.IsValid(sought)))
        {
            _origins = new List<int>(text.Length + 1);
            (_text, _sought) = (FoldedText.Of(text, _origins), FoldedText.Of(sought));
            _comparison = StringComparison.Ordinal;
        }
        else
        {
            (_text, _sought) = (text, sought);
            _comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        }

        _end = _text.Length;
    }

    private readonly ReadOnlySpan<char> Rest => _text.AsSpan(_start.._end);

    public bool TryTakeFirst(out Range found)
    {
        while (Rest.IndexOf(_sought, _comparison) is >= 0 and int offset)
        {
            bool isWhole = TryLocate(_start + offset, out found);
            _start += offset + (isWhole ? _sought.Length : 1);
            if (isWhole)
            {
                return true;
            }
        }

        found = default;
        return false;
    }

    public bool TryTakeLast(out Range found)
    {
        while (Rest.LastIndexOf(_sought, _comparison) is >= 0 and int offset)
        {
            bool isWhole = TryLocate(_start + offset, out found);
            _end = _start + offset + (isWhole ? 0 : _sought.Length - 1);
            if (isWhole)
            {
                return true;
            }
        }

        found = default;
        return false;
    }

    /// <summary>Where an occurrence lies in the text as it was given, unless it cuts a character.</summary>
    private readonly bool TryLocate(int position, out Range found)
    {
        int start = _origins?[position] ?? position;
        int end = _origins?[position + _sought.Length] ?? (position + _sought.Length);
        bool isWhole = start != FoldedText.InsideCharacter && end != FoldedText.InsideCharacter;
        found = isWhole ? start..end : default;
        return isWhole;
    }
}
