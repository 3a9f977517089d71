using Rulec.Collector;
using Rulec.Compiling;
using Rulec.Tooling.Editing;

namespace Rulec.Cli.Lsp;

/// <summary>The documents that the editor has open, and how each is compiled.</summary>
internal sealed class Workspace(CompileOptions options, PackageSearch packages)
{
    private readonly Dictionary<string, OpenFile> _byUri = [];

    public IReadOnlyCollection<OpenFile> Files => _byUri.Values;

    public OpenFile? Find(string uri) => _byUri.GetValueOrDefault(uri);

    public void SetRoots(IEnumerable<string?> uris) =>
        packages.Roots = [.. uris.OfType<string>().Select(OpenFile.PathOf).OfType<string>().Distinct()];

    public void Open(TextDocumentItem item)
    {
        packages.Forget();
        _byUri[item.Uri] = new OpenFile(item, Read);
    }

    /// <summary>Has each file that uses a package checked again, against the packages as they are saved now.</summary>
    public void ReloadPackages()
    {
        packages.Forget();
        OpenFile[] users =
            [.. Files.Where(file => DialectOf(file) == Dialect.Tql && PackageSearch.IsNeededBy(file.Item.Text))];
        Array.ForEach(users, file => Open(file.Item));
    }

    public void Change(DidChangeParams change)
    {
        if (Find(change.TextDocument.Uri) is { } file)
        {
            _byUri[file.Item.Uri] = file.After(change);
        }
    }

    public void Close(string uri) => _byUri.Remove(uri);

    private static string NameOf(OpenFile file) => file.Path ?? file.Item.Uri;

    private Dialect? DialectOf(OpenFile file) =>
        Languages.ForName(file.Item.LanguageId) ?? Languages.ForFile(NameOf(file)) ?? options.Dialect;

    private RuleDocument? Read(OpenFile file)
    {
        (string name, string text) = (NameOf(file), file.Item.Text);
        bool isYaml = CollectorFile.HasExtension(name);
        if (isYaml || (Languages.ForFile(name) is null && file.Item.LanguageId == "yaml"))
        {
            // YAML says for itself what its rules are, and how they run.
            CompileOptions general =
                options with { Dialect = null, IsFormatString = false, OttlContext = null, ErrorMode = default };
            return new RuleDocument(isYaml ? name : $"{name}.yaml", text, general) { Memory = file.Memory };
        }

        if (DialectOf(file) is not { } dialect)
        {
            return null;
        }

        TqlPackages usable = dialect == Dialect.Tql ? packages.For(file.Path, text) : TqlPackages.Empty;
        CompileOptions own = options with { Dialect = dialect, Packages = usable };
        return new RuleDocument(name, text, own) { Memory = file.Memory };
    }
}
