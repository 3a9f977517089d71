using System.CommandLine;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;
using Rulec.Telemetry;

namespace Rulec.Cli.Commands;

/// <summary><c>--signal</c>, for the commands that read OTLP.</summary>
internal sealed class SignalOption : Option<string>
{
    public SignalOption()
        : base("--signal")
    {
        Description = "What OTLP protobuf holds. By default, the bytes and the rules decide.";
        AcceptOnlyFromAmong(EnumNames.All<OtlpSignal>());
    }

    public Signal Read(ParseResult parsed) =>
        parsed.GetValue(this) is { } name ? Enum.Parse<Signal>(name, ignoreCase: true) : Signal.None;
}
