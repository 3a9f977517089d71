using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Rulec.Cli.Commands;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server;

/// <summary>The command line of <c>rulec-server</c>.</summary>
internal sealed partial class ServerCommand : RootCommand
{
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadUsage = 2;
    private const long Mebibyte = 1024 * 1024;

    private readonly Argument<string> _file = new("collector.yaml") { Description = "A Collector's configuration." };

    private readonly Option<string[]> _skip = new("--skip")
    {
        Description =
            "Start without a component, or all those of a type. It may be repeated, or list names with commas.",
        HelpName = "name",
    };

    private readonly Option<int> _maxRequests =
        Number("--max-requests", 128, int.MaxValue, "Refuse a request while this many are in flight.");

    private readonly Option<string> _drainTimeout = Duration(
        "--drain-timeout", "25s", "How long SIGTERM waits for requests in flight, and for the export of signals.");

    private readonly Option<Address> _admin = Parsed(
        "--admin",
        "HOST:PORT",
        Address.Parse,
        "Serve /healthz, /readyz and /metrics here, as every HTTP receiver does.");

    private readonly Option<string> _judge = new("--judge")
    {
        Description = "Judge whole traces by a BeTrace rule or library, and print the signals as JSON lines.",
        HelpName = "rules",
    };

    private readonly Option<string> _traceWait =
        Duration("--trace-wait", "30s", "Judge a trace this long after its last span.");

    private readonly Option<string> _traceKeep =
        Duration("--trace-keep", "5m", "Keep a judged trace this long, for spans that come late or twice.");

    private readonly Option<int> _traceMemory =
        Number("--trace-memory", 256, int.MaxValue, "Refuse spans when the waiting traces take this many MiB.");

    private readonly Option<string> _signalsTo = new("--signals-to")
    {
        Description = "Also export the signals as OTLP logs, to this pipeline or exporter of the file.",
        HelpName = "name",
    };

    private readonly Option<Uri> _cluster = Parsed(
        "--cluster",
        "redis://HOST:PORT",
        ParseRedis,
        $"Judge traces with the other nodes of this Redis. {NodeOptions.PasswordVariable} may hold its password.");

    private readonly Option<int> _clusterPort =
        Number("--cluster-port", 11111, IPEndPoint.MaxPort, "The port on which the other nodes reach this one.");

    private readonly Option<IPAddress> _clusterAddress = Parsed(
        "--cluster-address", "IP", ParseOwnAddress, "The address on which they reach it. By default, 127.0.0.1.");

    private readonly Option<int> _ottlVersion = new("--ottl-version") { Description = "0 by default, or 1." };
    private readonly BackendOption _backend = new();
    private readonly LimitOption _limits = new();

    private ServerCommand()
        : base("Runs the rules of a Collector file, and BeTrace rules, on live OTLP.")
    {
        _ottlVersion.AcceptOnlyFromAmong("0", "1");
        Arguments.Add(_file);
        Option[] options =
        [
            _skip, _maxRequests, _drainTimeout, _admin, _judge, _traceWait, _traceKeep, _traceMemory, _signalsTo,
            _cluster, _clusterPort, _clusterAddress, _ottlVersion, _backend, _limits,
        ];
        Array.ForEach(options, Options.Add);
        Require(_judge, _signalsTo);
        Require(_cluster, _clusterPort, _clusterAddress);
    }

    [GeneratedRegex("(?<=://).*(?=@)")]
    private static partial Regex Credentials { get; }

    public static async Task<int> RunAsync(
        string[] arguments, TextWriter output, TextWriter error, CancellationToken stopping)
    {
        var log = new Log(error);
        var command = new ServerCommand();
        command.SetAction((parsed, _) => ServeAsync(command.Read(parsed, log), output, log, stopping));
        ParseResult result = command.Parse(arguments);
        if (result.Action is ParseErrorAction)
        {
            foreach (ParseError problem in result.Errors)
            {
                log.Error(Credentials.Replace(problem.Message, "***"));
            }

            log.Info("rulec-server --help lists the options");
            return BadUsage;
        }

        var configuration =
            new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null };
        return await result.InvokeAsync(configuration, CancellationToken.None);
    }

    private static async Task<int> ServeAsync(
        ServerOptions options, TextWriter output, Log log, CancellationToken stopping)
    {
        try
        {
            await using var server = new RuleServer(options, output, log);
            return await server.RunAsync(stopping) ? Done : Failed;
        }
        catch (StartException problem)
        {
            log.Error($"the server does not start: {problem.Message}");
            return Failed;
        }
    }

    private static Option<T> Parsed<T>(string name, string form, Func<string, T?> parse, string description)
        where T : class => new(name)
        {
            Description = description,
            HelpName = form,
            CustomParser = result => parse(result.Tokens[0].Value) ?? Fail<T>(result, $"{name} takes {form}."),
        };

    private static Option<int> Number(string name, int usual, int most, string description) => new(name)
    {
        Description = description,
        HelpName = "number",
        DefaultValueFactory = _ => usual,
        CustomParser = result =>
            int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int number)
                && number > 0
                && number <= most
                ? number
                : Fail<int>(result, $"{name} takes a number from 1 to {most}."),
    };

    // It stays text, so that the help shows its default as it is typed.
    private static Option<string> Duration(string name, string usual, string description) => new(name)
    {
        Description = description,
        HelpName = "duration",
        DefaultValueFactory = _ => usual,
        CustomParser = result => Section.ParseDuration(result.Tokens[0].Value) is { TotalDays: <= 1 }
            ? result.Tokens[0].Value
            : Fail<string>(result, $"{name} takes a duration of up to 24h, such as {usual}."),
    };

    private static TimeSpan TimeOf(ParseResult parsed, Option<string> duration) =>
        Section.ParseDuration(parsed.GetRequiredValue(duration))!.Value;

    private static T Fail<T>(ArgumentResult result, string message)
    {
        result.AddError(message);
        return default!;
    }

    private static Uri? ParseRedis(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url)
        && url is { Scheme: "redis" or "rediss", Host.Length: > 0, Query: "" }
        && (url.AbsolutePath == "/" || ushort.TryParse(url.AbsolutePath.AsSpan(1), NumberStyles.None, null, out _))
            ? url
            : null;

    // The other nodes are told this address, so it cannot be one that stands for every interface.
    private static IPAddress? ParseOwnAddress(string text) =>
        IPAddress.TryParse(text, out IPAddress? address)
            && !address.Equals(IPAddress.Any)
            && !address.Equals(IPAddress.IPv6Any)
            ? address
            : null;

    private void Require(Option needed, params Option[] dependents) => Validators.Add(result =>
    {
        foreach (Option dependent in dependents.Where(each => result.GetResult(each) is { Implicit: false }))
        {
            if (result.GetResult(needed) is null)
            {
                result.AddError($"{dependent.Name} needs {needed.Name}.");
            }
        }
    });

    private ServerOptions Read(ParseResult parsed, Log log)
    {
        JudgeOptions? judge = ReadJudge(parsed);
        if (judge is null && parsed.GetValue(_cluster) is not null)
        {
            log.Warn(
                "--cluster is not used: without --judge no rule keeps state, so replicas need nothing of each other");
        }

        return new ServerOptions(parsed.GetRequiredValue(_file))
        {
            Skipped = [.. (parsed.GetValue(_skip) ?? []).SelectMany(names => names.Split(','))],
            Compile = new CompileOptions
            {
                Backend = _backend.Read(parsed),
                Limits = _limits.Read(parsed),
                OttlVersion = parsed.GetValue(_ottlVersion),
            },
            MaxRequests = parsed.GetValue(_maxRequests),
            DrainTimeout = TimeOf(parsed, _drainTimeout),
            Admin = parsed.GetValue(_admin),
            Judge = judge,
        };
    }

    private JudgeOptions? ReadJudge(ParseResult parsed)
    {
        var node =
            new IPEndPoint(parsed.GetValue(_clusterAddress) ?? IPAddress.Loopback, parsed.GetValue(_clusterPort));
        return parsed.GetValue(_judge) is not { } rules ? null : new JudgeOptions(rules)
        {
            Wait = TimeOf(parsed, _traceWait),
            Keep = TimeOf(parsed, _traceKeep),
            MaxBytes = parsed.GetValue(_traceMemory) * Mebibyte,
            SignalsTo = parsed.GetValue(_signalsTo),
            Cluster = parsed.GetValue(_cluster) is { } redis ? new NodeOptions(redis, node) : null,
        };
    }
}
