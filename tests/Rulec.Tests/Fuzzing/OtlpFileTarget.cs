using System.Text;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tests.Fuzzing;

/// <summary>Runs rules on a file of requests, in any of the forms of the Collector's file exporter.</summary>
internal sealed class OtlpFileTarget : FuzzTarget
{
    // A few bytes of zstd can stand for the whole default limit, and would make each run slow.
    private static readonly RuleLimits Limits = new() { LineLength = 100_000 };

    private readonly CompiledRule[] _rules =
    [
        RuleCompiler.Compile(OtlpTarget.Rules, new CompileOptions { FileName = "rules.yaml" }),
        RuleCompiler.Compile("trace.has(a).where(a != 1)", Dialect.BeTrace),
    ];

    public override Encoding SeedEncoding => Encoding.Latin1;

    public override IEnumerable<string> Seeds =>
        from encoding in Enum.GetValues<OtlpEncoding>()
        from framing in Enum.GetValues<Framing>()
        from zstd in Enum.GetValues<Zstd>()
        where framing != (encoding == OtlpEncoding.Json ? Framing.Bare : Framing.Lines)
        select Write(new RequestForm(encoding, framing, zstd));

    public override IEnumerable<string> Words =>
        ["\0\0\0\0", "\0\0\0\u0002", "(\u00B5/\u00FD", "\n", "{}", "\u00FF\u00FF"];

    public override bool Run(string input) => Run(SeedEncoding.GetBytes(input));

    public override bool Run(byte[] input) => Array.ConvertAll(_rules, rule => Run(rule, input)).Contains(true);

    private static bool Run(CompiledRule rule, byte[] input)
    {
        var file = new InputSource("input", () => new MemoryStream(input)) { Limits = Limits };
        var session = new RunSession([file], Stream.Null, TextWriter.Null);
        DialectDrivers.Of(rule.Dialect).Run(rule, session);
        return !session.HasFailed;
    }

    private string Write(RequestForm form)
    {
        using var file = new MemoryStream();
        using var writer = new RequestWriter();
        int count = form.Framing == Framing.Bare ? 1 : int.MaxValue;
        foreach (OtlpRequest request in OtlpTarget.Requests.DistinctBy(request => request.Signal).Take(count))
        {
            writer.Write(request.Encode(form.Encoding), form, file);
        }

        return SeedEncoding.GetString(file.ToArray());
    }
}
