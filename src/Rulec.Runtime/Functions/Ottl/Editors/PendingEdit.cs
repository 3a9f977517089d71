using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// An edit that waits for a converter. A function cannot call another that a rule names, so the compiled rule does:
/// it passes each <see cref="Input"/> through the converter to <see cref="Supply"/>, and then calls
/// <see cref="Finish"/>.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PendingEdit
{
    private readonly List<string> _inputs;
    private readonly string? _format;
    private readonly Func<List<string?>, ErrorSink, Value> _finish;
    private readonly List<string?> _outputs = [];

    /// <param name="inputs">The texts to convert.</param>
    /// <param name="format">What to put each result into, at its <c>%s</c>.</param>
    /// <param name="finish">Makes the edit from the results, each null where converting or formatting failed.</param>
    internal PendingEdit(IEnumerable<string> inputs, string? format, Func<List<string?>, ErrorSink, Value> finish)
    {
        _inputs = [.. inputs];
        _format = format;
        _finish = finish;
    }

    public bool NeedsMore => _outputs.Count < _inputs.Count;

    public string Input => _inputs[_outputs.Count];

    public void Supply(Value converted) => _outputs.Add(converted.TryGetString(out string? text) ? Format(text) : null);

    /// <summary>The target's new value, or nil if it is to stay.</summary>
    public Value Finish(ErrorSink errors) => _finish(_outputs, errors);

    private string? Format(string text)
    {
        if (_format is null)
        {
            return text;
        }

        bool isValid = _format.AsSpan().Count('%') == 1 && _format.Contains("%s", StringComparison.Ordinal);
        return isValid ? _format.Replace("%s", text, StringComparison.Ordinal) : null;
    }
}
