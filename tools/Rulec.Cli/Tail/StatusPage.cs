using System.Globalization;
using System.Net;
using Rulec.Tooling.Following;
using Rulec.Tooling.Tailing;

namespace Rulec.Cli.Tail;

/// <summary>The pages in HTML. All that is not markup is encoded.</summary>
internal sealed class StatusPage(TextWriter writer)
{
    public void Write(ProgramSet programs, IReadOnlyList<Log> logs, bool linksToInfo)
    {
        string info = linksToInfo ? """ | <a href="varz">varz</a> | <a href="progz">progz</a>""" : "";
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <title>rulec tail</title>
            <h1>rulec tail</h1>
            <p><a href="metrics">metrics</a> | <a href="json">json</a> | <a href="graphite">graphite</a>{info}</p>

            """);
        WriteElement("h2", "Programs");
        WriteTable(
            ["Program", "State", "Lines", "Matched", "Run-time errors"],
            programs.All.Select(program => new object[]
            {
                program.Name, StateOf(program), program.Lines, program.MatchedLines, program.RuntimeErrors,
            }));
        foreach (TailedProgram program in programs.All)
        {
            WriteTexts($"{program.Name}: compile errors and warnings", program.Diagnostics);
            WriteTexts($"{program.Name}: recent run-time errors", program.RecentErrors.ToArray());
            WriteTexts($"{program.Name}: recent lines that matched nothing", program.RecentUnmatched.ToArray());
        }

        WriteElement("h2", "Logs");
        WriteTable(
            ["Log", "State", "Lines", "Rotations", "Truncations", "Errors"],
            logs.Select(log => new object[]
            {
                log.Name, StateOf(log), log.Lines, log.Rotations, log.Truncations, log.Errors,
            }));
    }

    /// <summary>The list at <c>/progz</c>.</summary>
    public void WriteLinks(ProgramSet programs)
    {
        writer.Write("<ul>");
        foreach (string name in programs.All.Where(program => program.Rule is not null).Select(program => program.Name))
        {
            writer.Write(
                $"""<li><a href="?prog={Uri.EscapeDataString(name)}">{WebUtility.HtmlEncode(name)}</a></li>""");
        }

        writer.Write("</ul>");
    }

    private static string StateOf(TailedProgram program) => program switch
    {
        { IsBroken: false } => "running",
        { Rule: null } => "not loaded",
        _ => "running its last good version",
    };

    private static string StateOf(Log log) => log.Problem ?? (log.Exists ? "followed" : "no such file");

    private void WriteTable(string[] headings, IEnumerable<object[]> rows)
    {
        writer.Write("<table border=\"1\" cellpadding=\"4\">\n");
        WriteRow("th", headings);
        foreach (object[] row in rows)
        {
            WriteRow("td", row);
        }

        writer.Write("</table>\n");
    }

    private void WriteRow(string tag, IEnumerable<object> cells)
    {
        writer.Write("<tr>");
        foreach (object cell in cells)
        {
            WriteElement(tag, Convert.ToString(cell, CultureInfo.InvariantCulture));
        }

        writer.Write("</tr>\n");
    }

    private void WriteTexts(string heading, IReadOnlyList<string> texts)
    {
        if (texts.Count > 0)
        {
            WriteElement("h3", heading);
            WriteElement("pre", string.Join('\n', texts));
        }
    }

    private void WriteElement(string tag, string? text) =>
        writer.Write($"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>");
}
