using OpenTelemetry.Logs;
using OpenTelemetry.Trace;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

/// <summary>What the OTLP exporter sends, in batches, is what the rules saw and left.</summary>
internal sealed class RedactionPropertyTests(Backend backend) : ServiceFixture(backend)
{
    private const int Batches = 4;
    private const int BatchSize = 250;

    private const string InBody = """replace_pattern(log.body, "\\d{12}(\\d{4})", "****$$1")""";
    private const string InAttributes = """replace_all_patterns(log.attributes, "value", "\\d{16}", "*")""";

    [Test]
    public void TheSecretIsAbsentAndOtherItemsAreAsWithoutRulec(
        [Values($"['{InBody}']", $"['{InAttributes}', '{InBody}']")] string logStatements, [Values] bool formats)
    {
        string path = Write(
            $$"""
            transform:
              error_mode: propagate
              trace_statements: ['replace_all_patterns(span.attributes, "value", "\\d{16}", "*")']
              log_statements: {{logStatements}}
            """,
            "yaml");
        GeneratedItem.Any.Array[BatchSize].Check(Batches, Compare, _ => "The assertion names the item.");

        void Compare(GeneratedItem[] items)
        {
            using var without = new WiredService(formats: formats);
            using var with = new WiredService(
                tracing => tracing.AddRulec(path, Options), logging => logging.AddRulec(path, Options), formats);
            Array.ForEach(items, item => item.Emit(without));
            Array.ForEach(items, item => item.Emit(with).Invoke());

            // A flush exports the spans first.
            (string[] plain, string[] redacted) = (without.Export(), with.Export());
            Assert.That((plain.Length, redacted.Length), Is.EqualTo((items.Length, items.Length)));
            Assert.That(plain.Count(line => line.Contains(GeneratedItem.Secret)), Is.GreaterThan(BatchSize / 20));
            foreach ((int index, GeneratedItem item) in items.OrderBy(item => !item.IsSpan).Index())
            {
                Assert.That(
                    redacted[index],
                    item.HasSecret ? Does.Not.Contain(GeneratedItem.Secret) : Is.EqualTo(plain[index]),
                    item.ToString());
            }

            Assert.That(with.ExportBytes(), Does.Not.Contain(GeneratedItem.Secret));
        }
    }
}
