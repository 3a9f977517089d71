using System.CommandLine;
using Rulec.Dialects;

namespace Rulec.Cli.Commands;

/// <summary>The options that say how to compile, for the commands that take rule files.</summary>
internal sealed class RuleOptions
{
    private readonly Option<string> _dialect = new Option<string>("--dialect")
    {
        Description = "The language of the rules. By default, the file's extension or else its text decides.",
    }.AcceptOnlyFromAmong([.. Languages.All.Select(Languages.NameOf)]);

    private readonly Option<string> _timeZone = new("--timezone")
    {
        Description = "The IANA zone of log stamps that carry none. By default, UTC.",
    };

    private readonly Option<int?> _year = new("--year")
    {
        Description = "The year of log stamps that carry none. By default, the current one.",
    };

    private readonly BackendOption _backend = new();

    public RuleOptions(Command command)
    {
        command.Add(_dialect);
        command.Add(_backend);
        command.Add(_timeZone);
        command.Add(_year);
    }

    public CompileOptions Read(ParseResult parsed) => new()
    {
        Dialect = parsed.GetValue(_dialect) is { } name ? Languages.ForName(name) : null,
        Backend = _backend.Read(parsed),
        TimeZone = parsed.GetValue(_timeZone),
        Year = parsed.GetValue(_year),
    };
}
