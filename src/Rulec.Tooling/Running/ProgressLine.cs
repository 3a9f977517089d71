using System.Globalization;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Runtime.Text;

namespace Rulec.Tooling.Running;

/// <summary>One line on a terminal that says how far a run has got. A short run never shows it.</summary>
internal sealed class ProgressLine(TextWriter terminal, TimeProvider clock)
{
    private const string EraseLine = "\r\e[K";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private long _lastShown = clock.GetTimestamp();
    private bool _isVisible;

    public void Update(InputPosition at, double? fractionDone)
    {
        if (clock.GetElapsedTime(_lastShown) < Interval)
        {
            return;
        }

        string share = fractionDone is null
            ? ""
            : string.Create(CultureInfo.InvariantCulture, $" ({fractionDone * 100:F0}%)");
        string name = ControlCharacters.Escape(Path.GetFileName(at.Name));
        string lines = at.Line == 0 ? "" : $": {Prose.Count(at.Line, "line")}";
        terminal.Write($"{EraseLine}{name}{lines}{share}");
        _lastShown = clock.GetTimestamp();
        _isVisible = true;
    }

    public void Clear()
    {
        if (_isVisible)
        {
            terminal.Write(EraseLine);
            _isVisible = false;
        }
    }
}
