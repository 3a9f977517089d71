using System.Text;
using Rulec.Files;
using Rulec.Runtime.Json;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Tests.Fuzzing;

/// <summary>Runs TQL on a file twice: decoding only the fields that the rule names, and decoding them all.</summary>
internal sealed class EventTarget : FuzzTarget
{
    private static readonly CompiledRule[] Rules = Array.ConvertAll(
        ["a = b | drop c", "r.k = r.j? | drop r.r.a | c = [a?]", "r[a] = 1 | select r, b", "unroll xs | r = xs"],
        source => RuleCompiler.Compile(source, Dialect.Tql));

    public override IEnumerable<string> Seeds =>
    [
        """{"x":1.10,"a":"k","y":[1,{"z":null}],"b":1e400,"c":true,"r":{"j":-0.5,"r":{"a":1,"b":"\n"}},"xs":[1,2]}""",
        """{"a": "é", "x": {"y": "a b"}, "z": "\u00e9\"", "b": 100000000000000000042, "r": {}, "xs": {"k": [] } }""",
        """{"c":1,"c":2,"x":1,"x":2,"r":{"k":1,"k":2,"r":3},"\u0062":false}""",
    ];

    public override IEnumerable<string> Words =>
        ["{", "}", "[", "]", ",", ":", " ", "\t", "\n", "\"", "\\", "\"a\":", "\"c\":", "\"r\":", "\"k\":", "\"x\":"];

    public override IEnumerable<string> Operands =>
        ["null", "true", "0", "-0", "1.10", "1e999", "18446744073709551616", "\"a\"", "\"\\ud800\"", "[]", "{}"];

    /// <summary>Fails unless both ways give the same events and errors. It says whether all was read.</summary>
    public static bool Compare(CompiledRule rule, byte[] file)
    {
        (string whole, bool succeeded) = Run(rule, file, decodesAll: true);
        RequireSame(whole, Run(rule, file, decodesAll: false).Printed);
        return succeeded;
    }

    public override bool Run(string input) => Run(Encoding.UTF8.GetBytes(input));

    public override bool Run(byte[] input) => Array.ConvertAll(Rules, rule => Compare(rule, input)).Contains(true);

    private static (string Printed, bool Succeeded) Run(CompiledRule rule, byte[] file, bool decodesAll)
    {
        using var output = new MemoryStream();
        using var log = new StringWriter();
        var session = new RunSession([new InputSource("input", () => new MemoryStream(file))], output, log);
        var run = new TqlRun(rule.Renew?.Invoke() ?? rule, session, decodesAll);
        session.ReadDocuments(run.RunOn);
        run.End();
        session.Complete();
        return (Canonical(output.ToArray()) + log, !session.HasFailed);
    }

    // A copied string keeps its escapes, and a copied key may occur twice.
    private static string Canonical(ReadOnlySpan<byte> lines)
    {
        var text = new StringBuilder();
        var writer = new EventWriter();
        foreach (Range line in lines.Split((byte)'\n'))
        {
            if (!lines[line].IsEmpty)
            {
                ValueMap fields = [];
                JsonValueReader.ParseObjectKeepingDigits(lines[line], fields, RuleLimits.UsualDepth);
                text.AppendLine(Encoding.UTF8.GetString(writer.ToJson(fields, input: [])));
            }
        }

        return text.ToString();
    }
}
