using System.CommandLine;
using System.Text;
using Rulec.Compiling;
using Rulec.Dialects.Tql;
using Rulec.Files;
using Rulec.Runtime.Text;

namespace Rulec.Cli.Commands;

/// <summary>The options that say how to read and compile, for the commands that take rule files.</summary>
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
        CustomParser = result => NumberParser.Parse<int>(result),
    };

    private readonly Option<string> _context = new Option<string>("--context")
    {
        Description = "The items that OTTL runs on. By default, the prefixes of its paths decide.",
    }.AcceptOnlyFromAmong(EnumNames.All<ItemLevel>());

    private readonly Option<string> _errorMode = new Option<string>("--error-mode")
    {
        Description = "What OTTL does when it fails on an item. By default, propagate.",
    }.AcceptOnlyFromAmong(EnumNames.All<ErrorMode>());

    private readonly Option<string> _ottlVersion = new Option<string>("--ottl-version")
    {
        Description = "1 for the OTTL of newer Collectors, whose set stores nil. By default, that of v0.156.",
    }.AcceptOnlyFromAmong("0", "1");

    private readonly Option<string> _pipeline = new("--pipeline")
    {
        Description =
            "The one pipeline of a YAML file to run. By default, the first of each signal, or the one with routes.",
    };

    private readonly Option<bool> _formatString = new("--format-string")
    {
        Description = "Read the rule as a format string of Data Prepper's, such as logs-${/app}.",
    };

    private readonly PackageOption _packages = new();
    private readonly BackendOption _backend = new();
    private readonly LimitOption _limits = new();
    private readonly EncodingOption _encoding = new();

    public RuleOptions(Command command, bool offersBackend = true)
    {
        command.Add(_dialect);
        if (offersBackend)
        {
            command.Add(_backend);
        }

        command.Add(_timeZone);
        command.Add(_year);
        command.Add(_context);
        command.Add(_errorMode);
        command.Add(_ottlVersion);
        command.Add(_pipeline);
        command.Add(_formatString);
        command.Add(_packages);
        command.Add(_limits);
        command.Add(_encoding);
    }

    public CompileOptions Read(ParseResult parsed) => new()
    {
        Dialect = parsed.GetValue(_formatString) ? Dialect.DataPrepper
            : parsed.GetValue(_dialect) is { } name ? Languages.ForName(name)
            : null,
        IsFormatString = parsed.GetValue(_formatString),
        Backend = _backend.Read(parsed),
        TimeZone = parsed.GetValue(_timeZone),
        Year = parsed.GetValue(_year),
        OttlContext = parsed.GetValue(_context) is { } level ? Enum.Parse<ItemLevel>(level, ignoreCase: true) : null,
        ErrorMode = parsed.GetValue(_errorMode) is { } mode
            ? Enum.Parse<ErrorMode>(mode, ignoreCase: true)
            : ErrorMode.Propagate,
        OttlVersion = parsed.GetValue(_ottlVersion) == "1" ? 1 : 0,
        Pipeline = parsed.GetValue(_pipeline),
        Packages = _packages.Read(parsed, CreatePackageReader(parsed)),
        Limits = _limits.Read(parsed),
        EnvironmentResolver = Environment.GetEnvironmentVariable,
    };

    public Encoding? ReadEncoding(ParseResult parsed) => parsed.GetValue(_encoding);

    public string[] ReadPackageFolders(ParseResult parsed) => parsed.GetValue(_packages) ?? [];

    public PackageFolders CreatePackageReader(ParseResult parsed) => new(_limits.Read(parsed), ReadEncoding(parsed));

    /// <summary>The files that arguments name, to be read as the options say.</summary>
    public IReadOnlyList<InputSource> Files(
        ParseResult parsed, Terminal terminal, params IReadOnlyList<string> paths) =>
    [
        .. terminal.Inputs(paths).Select(
            file => file with { Encoding = ReadEncoding(parsed), Limits = _limits.Read(parsed) }),
    ];
}
