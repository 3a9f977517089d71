using CsCheck;
using Rulec.Tests.Support;

namespace Rulec.Tests.Mtail;

internal sealed class LabelTests(Backend backend) : MtailFixture(backend)
{
    private static readonly string[] Keys = ["a", "b", "c", "d"];

    // They join to the same texts, and are of every length around that of a word of the hash.
    private static readonly Gen<string> Label =
        Gen.OneOfConst("", "x", "y", "xy", "xx", "xyx", "xxx", "xyxy", "xyxyx", "xyxyxyxy", "xyxyxyxyx", "\u0001\0");

    [Test]
    public void EachSetOfLabelsHasASeriesOfItsOwn([Range(1, 4)] int count)
    {
        string series = $"n[{string.Join(", ", Enumerable.Range(2, count).Select(group => $"${group}"))}]";
        string program = $$"""
            counter n by {{string.Join(", ", Keys[..count])}}
            /^(\w+){{string.Concat(Enumerable.Repeat(",([^,]*)", count))}}$/ {
              $1 == "add" {
                {{series}}++
              } else {
                del {{series}}
              }
            }
            """;
        Gen.Select(Gen.Int[0, 9], Label.Array[count].Select(labels => string.Join(',', labels))).Array[2000].Check(
            samples: 2,
            steps =>
            {
                CompiledRule rule = Compile(program);
                Dictionary<string, double> expected = [];
                foreach ((int roll, string labels) in steps)
                {
                    Feed(rule, $"{(roll == 0 ? "delete" : "add")},{labels}");
                    expected[labels] = roll == 0 ? 0 : expected.GetValueOrDefault(labels) + 1;
                }

                Assert.That(
                    rule.Metrics.Snapshot().ToDictionary(Join, sample => sample.Value),
                    Is.EqualTo(expected.Where(entry => entry.Value > 0).ToDictionary()));
            });

        static string Join(MetricSample sample) => string.Join(',', sample.Labels.Select(label => label.Value));
    }

    [Test]
    public void ALabelOutlastsTheLookUpOfTheNext() => Assert.That(
        Run("counter n by a, b\nhidden counter m by a\n/(\\d+) (.)/ {\nn[$1][m[tolower($2)]++]++\n}", "07 X", "7 x"),
        Is.EqualTo(new[] { "n{a=\"7\",b=\"1\"} 1", "n{a=\"7\",b=\"2\"} 1" }));
}
