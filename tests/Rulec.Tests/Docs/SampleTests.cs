using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Rulec.Diagnostics;
using Rulec.Tests.Support;

namespace Rulec.Tests.Docs;

/// <summary>Runs the samples of the README and the docs. docs/contributing.md says how they are written.</summary>
internal sealed partial class SampleTests
{
    // A Console of the sample's own, so that tests running beside it are not disturbed.
    private const string Prelude = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using Rulec;

        public static class Console
        {
            public static readonly StringWriter Out = new() { NewLine = "\n" };
            public static void WriteLine(object? line) => Out.WriteLine(FormattableString.Invariant($"{line}"));
        }
        """;

    private static readonly Lazy<MetadataReference[]> References = new(() =>
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ]);

    private static IEnumerable<string> Pages =>
        Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md")
            .Append(Repository.PathOf("README.md"))
            .Where(File.Exists);

    [GeneratedRegex(@"^```(?<language>\w+)\n(?<code>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex FencedBlock { get; }

    [GeneratedRegex(@"Console\.WriteLine\(.*\);\s+// (?<printed>.*)")]
    private static partial Regex PrintedLine { get; }

    [GeneratedRegex(@"\]\((?<path>[^)#:]+)(#[^)]*)?\)")]
    private static partial Regex RelativeLink { get; }

    [TestCaseSource(nameof(Samples), ["csharp"])]
    public void ProgramPrintsWhatItsCommentsSay(string code)
    {
        Assembly program = Build(code);

        program.EntryPoint!.Invoke(null, [Array.Empty<string>()]);

        string printed = program.GetType("Console")!.GetField("Out")!.GetValue(null)!.ToString()!;
        string[] promised = [.. PrintedLine.Matches(code).Select(match => match.Groups["printed"].Value)];
        Assert.That(printed.Split('\n').Where(promised.Contains), Is.EqualTo(promised), printed);
    }

    [TestCaseSource(nameof(Samples), ["console"])]
    public void CommandPrintsWhatIsShown(string transcript)
    {
        string shell = Repository.RequireProgram("bash");
        string launcher = $"rulec() {{ dotnet '{typeof(Rulec.Cli.Terminal).Assembly.Location}' \"$@\"; }}; exec 2>&1; ";
        foreach (string exchange in ("\n" + transcript).Split("\n$ ", StringSplitOptions.RemoveEmptyEntries))
        {
            string[] lines = exchange.TrimEnd().Split('\n');
            var start = new ProcessStartInfo(shell, ["-c", launcher + lines[0]]) { WorkingDirectory = Repository.Root };
            string shown = string.Concat(
                lines.Skip(1).Select(line => line.Trim() == "..." ? @"(.*\n)*" : Regex.Escape(line) + @"\n"));

            Assert.That(CommandLine.Run(start).Output, Does.Match($@"\A{shown}\z"));
        }
    }

    [Test]
    public void LinksLeadToFiles()
    {
        IEnumerable<string> broken =
            from page in Pages
            from link in RelativeLink.Matches(Regex.Replace(File.ReadAllText(page), "`[^`]*`|\n    .*", ""))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups["path"].Value))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.That(broken, Is.Empty);
    }

    [Test]
    public void EveryDiagnosticCodeIsListed([Values] DiagnosticCode code) =>
        Assert.That(
            File.ReadAllText(Repository.PathOf("docs/diagnostics.md")),
            Does.Contain($"| {DiagnosticBag.NameOf(code)} |"));

    private static IEnumerable<TestCaseData> Samples(string language) =>
        from page in Pages
        from block in FencedBlock.Matches(File.ReadAllText(page)).Index()
        where block.Item.Groups["language"].Value == language
        select new TestCaseData(block.Item.Groups["code"].Value)
            .SetArgDisplayNames($"{Path.GetFileName(page)} #{block.Index + 1}");

    private static Assembly Build(string code)
    {
        var compilation = CSharpCompilation.Create(
            $"Sample{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(Prelude), CSharpSyntaxTree.ParseText(code)],
            References.Value,
            new CSharpCompilationOptions(
                OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.That(
            result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).Select(found => $"{found}"),
            Is.Empty);
        return Assembly.Load(image.ToArray());
    }
}
