using System.Text;
using CsCheck;
using Rulec.Runtime.Json;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tests.Ottl;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;

namespace Rulec.Tests.Otlp;

/// <summary>Decoding only what rules name gives what decoding everything does, in either encoding.</summary>
internal sealed class PartialDecodingTests(Backend backend) : BackendFixture(backend)
{
    [Test]
    public void GeneratedRulesGiveTheSame([Values(ItemLevel.Log, ItemLevel.Span, ItemLevel.DataPoint)] ItemLevel level)
    {
        HashSet<bool> changes = [];
        var statements = DifferentialTests.SamplesFor(level, requests: 2).Where(sample => IsStatements(sample.Source));

        statements.Array[2].Check(samples: 30, samples =>
        {
            CompiledRule[] rules = Array.ConvertAll(
                samples, sample => RuleCompiler.Compile(sample.Source, sample.Options with { Backend = Backend }));
            var reused = new OtlpRequest();
            foreach (string json in samples.SelectMany(sample => sample.Requests))
            {
                var whole = OtlpRequest.FromJson(json);
                (byte[] protobuf, string before) = (whole.ToProtobuf(), whole.ToCanonicalJson());
                (Value Request, string Errors) expected = Run(rules, whole);
                changes.Add(whole.ToCanonicalJson() != before);

                reused.Load(protobuf, OtlpEncoding.Protobuf, whole.Signal);
                AssertSame(expected, Run(rules, reused));
                reused.LoadJson(Encoding.UTF8.GetBytes(json));
                AssertSame(expected, Run(rules, reused));

                // What is written must also be what the model holds.
                AssertSame(expected, (Parse(whole.ToCanonicalJson()), expected.Errors));
            }
        });

        Assert.That(changes, Has.Count.EqualTo(2), "Some requests must change, and some not.");
    }

    private static bool IsStatements(string source) =>
        char.IsLower(source[0]) && !source.StartsWith("not ", StringComparison.Ordinal)
        && source.TakeWhile(letter => letter != '(').All(letter => char.IsLower(letter) || letter == '_');

    private static Value Parse(string json) => JsonValueReader.Parse(json);

    private static (Value Request, string Errors) Run(CompiledRule[] rules, OtlpRequest request)
    {
        var context = new Context();
        List<string> errors = [];
        foreach (CompiledRule rule in rules)
        {
            errors.Add($"{request.Apply(rule, context)} {string.Join('\n', context.Errors)}");
        }

        return (Parse(request.ToJson()), string.Join('\n', errors));
    }

    private static void AssertSame((Value Request, string Errors) expected, (Value Request, string Errors) actual)
    {
        Assert.That(OtlpComparison.Differences(expected.Request, actual.Request), Is.Empty);
        Assert.That(actual.Errors, Is.EqualTo(expected.Errors));
    }
}
