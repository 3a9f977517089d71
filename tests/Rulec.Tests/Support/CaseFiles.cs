using Rulec.Compiling;
using Rulec.Files;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Input;

namespace Rulec.Tests.Support;

/// <summary>The case files of every dialect: the project's own, and those in the shared folder.</summary>
internal static class CaseFiles
{
    public const string OwnFolder = "tests/Rulec.Tests/Cases";

    /// <summary>The project's files, relative to <see cref="OwnFolder"/>.</summary>
    public static IEnumerable<string> Own =>
        CaseFile.Find(Repository.PathOf(OwnFolder))
            .Select(path => Path.GetRelativePath(Repository.PathOf(OwnFolder), path));

    public static List<RuleCase> ReadOwn(string file) => Read(Repository.PathOf(Path.Combine(OwnFolder, file)));

    /// <summary>The shared folder of a dialect. Without ../shared the test is skipped.</summary>
    public static string SharedFolder(Dialect dialect) =>
        Repository.RequireShared($"conformance/{Languages.NameOf(dialect)}");

    public static List<RuleCase> ReadShared(Dialect dialect) => ReadFolder(SharedFolder(dialect));

    public static List<RuleCase> ReadFolder(string folder) => [.. CaseFile.Find(folder).SelectMany(Read)];

    /// <summary>The cases of the Collector's processors and of deployed files.</summary>
    public static List<RuleCase> ReadCollector() =>
        [.. CaseFile.Find(Repository.RequireShared("field/cases/collector")).SelectMany(Read)];

    /// <summary>Asserts that there are cases, and that all pass.</summary>
    public static void AssertAllPass(IReadOnlyList<RuleCase> cases, Func<RuleCase, CaseResult> run)
    {
        IEnumerable<string> failures =
            from ruleCase in cases
            let result = run(ruleCase)
            where !result.Passed
            select $"{ruleCase.Id}\n  {string.Join("\n  ", result.Differences)}\n";
        Assert.That(cases, Is.Not.Empty);
        Assert.That(string.Concat(failures), Is.Empty);
    }

    private static List<RuleCase> Read(string path)
    {
        using LineReader reader = CaseFile.OpenStrictly(InputSource.File(path));
        return CaseFile.Read(reader);
    }
}
