using CsCheck;
using Rulec.Compiling;
using Rulec.Dialects.Mtail;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Patterns;
using Rulec.Tests.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Mtail;

internal sealed class SharedScanTests(Backend backend) : MtailFixture(backend)
{
    private static readonly Gen<string> Piece = Gen.OneOfConst(
        "abba", "baab", "ab", "ba", "a", " ", "éaéa", "(?i:abba)", "(?i:kaka)", "a😀ab", "[ab]", "[aA]", "[aš]",
        ".*", "^", "(?:abab)?", "(?:ab)+", "(?:baba)*", "(?:ab){2}", "(aaaa)", "(?:abba|baab)", "(?:abba|b)",
        "(?:(?:aaaa|bbbb)+|abab)");

    private static readonly Gen<string> Line = Gen
        .OneOfConst("abba", "baab", "ab", "ba", "a", "b", " ", "éa", "ABBA", "\u212AaKa", "a😀ab", "š", "aaaa")
        .Array[0, 8]
        .Select(parts => string.Concat(parts));

    private static readonly string[] Words =
        [.. Enumerable.Range(10, SharedScans.MinPatterns).Select(n => $"job {n} done")];

    [Test]
    public void EveryPatternCountsWhatItMatchesAlone() => Gen
        .Select(Piece.Array[1, 3].Select(pieces => string.Concat(pieces)).Array[90], Line.Array[300])
        .Check(samples: 3, sample =>
        {
            (string[] patterns, string[] lines) = ([.. sample.Item1, .. Words], sample.Item2);
            IEnumerable<string> expected =
                from pattern in patterns.Index()
                let alone = Pattern.Create(pattern.Item, PatternFlavor.Re2)
                let count = lines.Count(line => alone.Match(line, 0, []))
                where count > 0
                select $"hits{{which=\"{pattern.Index}\"}} {count}";

            Assert.That(Run(Counting(patterns), lines), Is.EquivalentTo(expected));
        });

    [Test]
    public void OnlyManySiblingsShareAScan()
    {
        Assert.That(CountScans(Counting(Words)), Is.EqualTo(1));
        Assert.That(CountScans(Counting(Words[1..])), Is.Zero);
        Assert.That(CountScans(Counting([.. Words.Select(word => $"({word})?")])), Is.Zero);
    }

    [Test]
    public void AGroupIsScannedInPlaceOfTheLine()
    {
        string program = $"/: (?P<rest>.*)/ {{\n{Counting(Words, before: "$rest =~ ")}}}\n";

        Assert.That(CountScans(program), Is.EqualTo(1));
        Assert.That(Run(program, "job 10 done: job 11 done"), Is.EqualTo(new[] { "hits{which=\"1\"} 1" }));
    }

    [Test]
    public void AGroupIsNotScannedBeforeItsMatch()
    {
        string program = $"!/: (?P<rest>.*)/ {{\n}} else {{\n{Counting(Words, before: "$rest =~ ")}}}\n";

        Assert.That(Run(program, "a: job 12 done"), Is.EqualTo(new[] { "hits{which=\"2\"} 1" }));
    }

    [Test]
    public void ASkippedPatternTakesItsElseAndLeavesOtherwise()
    {
        string chain = string.Concat(Words.Select(word => $"/{word}/ {{\n known++\n}} else {{\n"));
        string program =
            $"counter known\ncounter other\n{chain}otherwise {{\n other++\n}}\n{new string('}', Words.Length)}";

        Assert.That(CountScans(program), Is.EqualTo(1));
        Assert.That(Run(program, "job 15 done", "job 99 done", ""), Is.EqualTo(new[] { "known 1", "other 2" }));
    }

    [Test]
    public void APackScansToo()
    {
        CompiledRule rule = SavedPack.Compile(Counting(Words), Options, out _)!;

        Feed(rule, "a job 12 done", "job 12 begun");

        Assert.That(Samples(rule), Is.EqualTo(new[] { "hits{which=\"2\"} 1" }));
    }

    [Test]
    public void TheFilterForgetsEarlierTexts()
    {
        int fragment = FragmentFilter.Encode("done");
        var filter = FragmentFilter.Create([FragmentFilter.Pair(fragment, fragment)]);

        Assert.That(Scan("job DONE"), Is.EqualTo(1));
        Assert.That(Enumerable.Range(0, 600).Select(_ => Scan("job")), Is.All.Zero);

        long Scan(string text)
        {
            filter.Scan(text);
            return filter.Candidates(first: 0);
        }
    }

    private static string Counting(string[] patterns, string before = "") => "counter hits by which\n"
        + string.Concat(patterns.Select((pattern, index) => $"{before}/{pattern}/ {{\n  hits[\"{index}\"]++\n}}\n"));

    private int CountScans(string program) => Pipeline.Analyze(program + "\n", Options, out _)!.Program.Mutator!
        .Walk()
        .Count(node => node is Model.Call { Operation.Method.Name: nameof(FragmentFilter.Scan) });
}
