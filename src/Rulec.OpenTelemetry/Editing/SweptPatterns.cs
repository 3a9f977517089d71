using System.Globalization;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Services.Editing;

/// <summary>The patterns that a rule replaced in one part of an item, to be replaced where it cannot reach.</summary>
internal sealed class SweptPatterns(Context context, SweptPart part)
{
    // Room for any number, date or GUID.
    private const int FormattedLength = 64;

    private readonly List<Sweep> _sweeps = context.Scratch<Sweeps>().Noted;

    public bool IsEmpty
    {
        get
        {
            foreach (Sweep sweep in _sweeps)
            {
                if (sweep.Part == part)
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>The text without what the patterns match. If they match nothing, it is the same object.</summary>
    public string Replace(string text)
    {
        foreach (Sweep sweep in _sweeps)
        {
            if (sweep.Part == part && sweep.Pattern.IsMatch(text))
            {
                var errors = new ErrorSink(context);
                string replaced = Replacements.ReplaceAll(
                    sweep.Pattern, text, sweep.Template ?? RemovedTexts.Mask, errors);

                // A pattern that only adds, such as a prefix, hides nothing.
                bool hides = !replaced.Contains(text, StringComparison.Ordinal);
                text = errors.HasFailed ? RemovedTexts.Mask : hides ? replaced : text;
                context.PendingFailure = null;
            }
        }

        return text;
    }

    /// <summary>Does the same for a tag of any type, numbers included.</summary>
    public object? ReplaceInTag(object? tag) => tag switch
    {
        string text => Replace(text),
        null or bool => tag,
        ISpanFormattable scalar when !MayMatch(scalar) => tag,
        _ when IsEmpty => tag,
        _ => TagTexts.Replace(tag, Replace),
    };

    /// <summary>Goes into the lists, maps and bytes of a map, which <c>replace_all_patterns</c> passes over.</summary>
    public void ReplaceInCollections(ValueMap attributes)
    {
        if (IsEmpty)
        {
            return;
        }

        attributes.ChangeValues(this, static (patterns, value) =>
            value.Kind is ValueKind.List or ValueKind.Map or ValueKind.Bytes
                ? TagTexts.Replace(value, patterns.Replace, withNumbers: false)
                : value);
    }

    public void Clear() => _sweeps.RemoveAll(sweep => sweep.Part == part);

    private bool MayMatch(ISpanFormattable scalar)
    {
        Span<char> text = stackalloc char[FormattedLength];
        if (!scalar.TryFormat(text, out int length, format: default, CultureInfo.InvariantCulture))
        {
            return true;
        }

        foreach (Sweep sweep in _sweeps)
        {
            if (sweep.Part == part && sweep.Pattern.IsMatch(text[..length]))
            {
                return true;
            }
        }

        return false;
    }
}
