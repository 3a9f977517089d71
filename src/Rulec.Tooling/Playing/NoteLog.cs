using System.Globalization;
using System.Text.RegularExpressions;
using Rulec.Diagnostics;

namespace Rulec.Tooling.Playing;

/// <summary>Takes what a run would say on standard error, as notes.</summary>
internal sealed partial class NoteLog(string inputName) : StringWriter(CultureInfo.InvariantCulture)
{
    public List<Note> Notes { get; } = [];

    [GeneratedRegex(@"\G(?:\((?<line>\d+)\))?(?:: )?(?:(?<severity>error|warning): )?(?<message>.*)")]
    private static partial Regex Parts { get; }

    public override void WriteLine(string? value)
    {
        string said = Prose.OnOneLine(value ?? "");
        GroupCollection parts =
            Parts.Match(said, said.StartsWith(inputName, StringComparison.Ordinal) ? inputName.Length : 0).Groups;
        Notes.Add(new Note(
            parts["line"].Success ? long.Parse(parts["line"].Value, CultureInfo.InvariantCulture) : 0,
            parts["severity"].Value == "warning" ? Severity.Warning : Severity.Error,
            Bounds.Cut(parts["message"].Value)));
    }
}
