using System.Text.RegularExpressions;
using Rulec.Compiling;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;

namespace Rulec.Tests.Fuzzing;

/// <summary>Seeds and words from the project's own cases, examples and grammars.</summary>
internal static partial class Corpus
{
    public static IEnumerable<RuleCase> Cases => CaseFiles.Own.SelectMany(CaseFiles.ReadOwn);

    /// <summary>What stands between quotes or slashes in the rules of the cases.</summary>
    public static IEnumerable<string> Literals(params string[] idParts) =>
        from ruleCase in Cases
        where idParts.Any(ruleCase.Id.Contains)
        from match in Literal.Matches(ruleCase.Source)
        select match.Groups["text"].Value.Replace(@"\\", @"\", StringComparison.Ordinal);

    [GeneratedRegex("""
        "(?<text>(?:[^"\\]|\\.)+)"|(?m:^)/(?<text>.+)/
        """)]
    private static partial Regex Literal { get; }

    [GeneratedRegex(@"'([!-&(-\[\]-~]+)'")]
    private static partial Regex GrammarToken { get; }

    public static IEnumerable<RuleCase> CasesOf(Dialect dialect) =>
        CaseFiles.Own.Where(file => Path.GetDirectoryName(file) == Languages.NameOf(dialect))
            .SelectMany(CaseFiles.ReadOwn);

    public static IEnumerable<string> Examples(string pattern) =>
        Directory.EnumerateFiles(Repository.PathOf("examples"), pattern, SearchOption.AllDirectories)
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(folder => folder is "bin" or "obj"))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText);

    /// <summary>The tokens of a grammar, and the names of the dialect's functions and of their parameters.</summary>
    public static IEnumerable<string> WordsOf(Dialect dialect)
    {
        string grammar = File.ReadAllText(Repository.PathOf($"grammar/{dialect}.g4"));
        return GrammarToken.Matches(grammar).Select(match => match.Groups[1].Value)
            .Concat(Languages.Of(dialect).Functions.All.SelectMany(
                function => function.Parameters.Select(parameter => $"{parameter.Name}=").Prepend($"{function.Name}(")))
            .Distinct();
    }

    /// <summary>Each function with its required arguments, and with all of them. Each argument is a field.</summary>
    public static IEnumerable<string> CallsOf(Dialect dialect, Func<int, string> field) =>
        from function in Languages.Of(dialect).Functions.All
        from count in new[] { function.Parameters.Count(parameter => parameter.IsRequired), function.Parameters.Count }
        select $"{function.Name}({string.Join(", ", Enumerable.Range(0, count).Select(field))})";
}
