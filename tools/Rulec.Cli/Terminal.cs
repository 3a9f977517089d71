using System.Text;
using Rulec.Files;
using Rulec.Tooling.Running;

namespace Rulec.Cli;

/// <summary>The standard streams, which tests replace.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, Stream Output, TextWriter RawError)
{
    private const int OutputBufferSize = 64 * 1024;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Whether a person is watching the error stream.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Messages on their way to <see cref="RawError"/>.</summary>
    public TextWriter Error { get; } = new EscapingWriter(RawError);

    /// <summary>Text for a person, on its way to <see cref="Output"/>.</summary>
    public TextWriter Text => field ??= new EscapingWriter(RawText);

    /// <summary>Text for a program, whose characters must stay as they are.</summary>
    public TextWriter RawText => field ??= new StreamWriter(Output, Utf8, leaveOpen: true) { NewLine = "\n" };

    public static Terminal OfProcess()
    {
        var error = new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true };
        return new Terminal(Console.OpenStandardInput, new BufferedStream(OpenOutput(), OutputBufferSize), error)
        {
            IsInteractive = !Console.IsErrorRedirected,
        };
    }

    /// <summary>The inputs that arguments name. No argument, or "-", is standard input.</summary>
    public IReadOnlyList<InputSource> Inputs(IReadOnlyList<string> paths) =>
    [
        .. paths.DefaultIfEmpty("-")
            .Select(path => path == "-" ? new InputSource("-", OpenInput) : InputSource.File(path)),
    ];

    public ProgressLine? CreateProgressLine() => IsInteractive ? new ProgressLine(RawError, TimeProvider.System) : null;

    private static Stream OpenOutput() =>
        Console.IsOutputRedirected ? StandardOutput.Open() : new ScreenStream(Console.OpenStandardOutput());
}
