using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Rulec.Tests.Support;

namespace Rulec.Tests.Docs;

/// <summary>A Markdown file, read as GitHub reads it.</summary>
internal sealed class Page(string path)
{
    private static readonly MarkdownPipeline GitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document = Markdown.Parse(File.ReadAllText(path), GitHub);

    /// <summary>The READMEs and the docs, without the generated function reference.</summary>
    public static IEnumerable<Page> All =>
        Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md")
            .Concat(ReadmesOfPackagesIn("src"))
            .Concat(ReadmesOfPackagesIn("tools"))
            .Append(Repository.PathOf("README.md"))
            .Select(path => new Page(path));

    public string FullName => path;

    public IEnumerable<Sample> Samples =>
        from block in _document.Descendants<CodeBlock>()
        let fence = block as FencedCodeBlock
        select new Sample($"{this}:{block.Line + 1}", fence?.Info ?? "", fence?.Arguments ?? "", $"{block.Lines}\n");

    public IEnumerable<string> Links => _document.Descendants<LinkInline>().Select(link => link.Url ?? "");

    public IEnumerable<string?> Anchors =>
        _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    public override string ToString() => Path.GetRelativePath(Repository.Root, path);

    private static IEnumerable<string> ReadmesOfPackagesIn(string folder) =>
        Directory.EnumerateDirectories(Repository.PathOf(folder))
            .Select(project => Path.Combine(project, "README.md"))
            .Where(File.Exists);
}
