using Microsoft.AspNetCore.Http;
using Rulec.Tooling.Following;
using Rulec.Tooling.Tailing;

namespace Rulec.Cli.Tail;

/// <summary>Which page answers a request. As in mtail, any unknown path gives the status page.</summary>
internal sealed class TailPages(ProgramSet programs, LogFollower follower, TailFlags flags)
{
    private const string Plain = "text/plain";
    private const string Html = "text/html";

    private TailOptions Options => flags.Options;

    public Task ServeAsync(HttpContext context) => Find(context.Request).ServeAsync(context);

    private static Page OfLines(IEnumerable<string> lines) =>
        Page.OfText(Plain, writer => writer.Write(string.Concat(lines)));

    private Page Find(HttpRequest request) => request.Path.Value switch
    {
        "/metrics" => Page.OfText($"{Plain}; version=0.0.4", WriteMetrics),
        "/json" => new Page("application/json", body => JsonExport.WriteList(programs, body)),
        "/graphite" => OfLines(
            Reading.OfNumbers(programs).SelectMany(found => LineFormats.Graphite(found, Options.Push.GraphitePrefix))),
        "/varz" when flags.ServesInfo =>
            OfLines(Reading.OfAll(programs).Select(found => LineFormats.Varz(found, Options.EmitsProgramLabel))),
        "/progz" when flags.ServesInfo => OfProgram(request.Query["prog"].ToString()),
        _ => Page.OfText(Html, writer => new StatusPage(writer).Write(programs, follower.Logs, flags.ServesInfo)),
    };

    private void WriteMetrics(TextWriter writer)
    {
        var export = new PrometheusExport(programs, Options, writer);
        export.WriteProgramMetrics();
        export.WriteOwnMetrics(follower.Logs);
    }

    private Page OfProgram(string name)
    {
        if (name.Length == 0)
        {
            return Page.OfText(Html, writer => new StatusPage(writer).WriteLinks(programs));
        }

        if (programs.All.FirstOrDefault(known => known.Name == name) is not { Rule: { } rule } program)
        {
            return OfLines(["No program found\n"]) with { Status = StatusCodes.Status404NotFound };
        }

        string? error = program.RecentErrors.ToArray().LastOrDefault();
        return OfLines([$"Prog: {name}\n", rule.Source, $"\nLast runtime error:\n{error}"]);
    }
}
