using System.Text;
using Rulec.Cli;
using Rulec.Tests.Support;

namespace Rulec.Tests.Otlp;

/// <summary>What a command wrote, as bytes.</summary>
internal sealed record BinaryResult(int Status, byte[] Output, string Error)
{
    /// <summary>Each byte as one character.</summary>
    public string Text => Encoding.Latin1.GetString(Output);
}

internal abstract class OtlpFixture(Backend backend) : BackendFixture(backend)
{
    protected const string Idle = """delete_key(log.attributes, "absent")""";
    protected const string DeleteToken = """delete_key(log.attributes, "token")""";
    protected const string MaskBody = """replace_pattern(log.body, "secret", "***")""";

    protected static byte[] Wire(string name) => File.ReadAllBytes(Repository.RequireShared($"field/wire/{name}"));

    protected BinaryResult Run(string rule, string input, params string[] options) =>
        Run(rule, Encoding.UTF8.GetBytes(input), options);

    protected BinaryResult Run(string rule, byte[] input, params string[] options) =>
        Command("run", "rules.ottl", rule, input, options);

    protected BinaryResult Command(string command, string ruleFile, string rule, byte[] input, params string[] options)
    {
        using var folder = new TemporaryFolder();
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        string[] backend = command == "bench" ? [] : ["--backend", BackendName];
        int status = RulecCommand.Invoke(
            [command, folder.Write(ruleFile, rule), "-", .. options, .. backend],
            new Terminal(() => new MemoryStream(input), output, error));
        return new BinaryResult(status, output.ToArray(), error.ToString());
    }
}
