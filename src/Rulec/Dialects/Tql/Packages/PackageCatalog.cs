using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.Tql;

/// <summary>The packages of one compilation. A file is parsed when the rule first needs it, and only once.</summary>
internal sealed class PackageCatalog(Compilation compilation)
{
    private const string HowToAdd = "add its folder with --package, or its sources to CompileOptions.Packages";

    private readonly DiagnosticBag _diagnostics = compilation.Diagnostics;
    private readonly Dictionary<string, (OperatorDefinition, TqlParser.PipelineContext)?> _operators = [];

    /// <summary>The package in a name such as <c>acme::a::b</c> or <c>acme::$a</c>, or null if it has none.</summary>
    public static string? PackageOf(string name) =>
        name.IndexOf(TqlPackages.Separator, StringComparison.Ordinal) is >= 0 and int end ? name[..end] : null;

    /// <summary>For an editor: where an operator is defined and what it takes, or null if that is not known.</summary>
    public static OperatorDefinition? Describe(string name, CompileOptions options)
    {
        Package? package = options.Packages.ByName.GetValueOrDefault(PackageOf(name) ?? "");
        if (package?.Operators.GetValueOrDefault(name) is not { } file)
        {
            return null;
        }

        SourceText source = SourceOf(file, usedAt: default);
        return OperatorDefinition.Read(name, source, new Compilation(source, options));
    }

    /// <summary>For an editor: the full names of the operators of every package, in order.</summary>
    public static IEnumerable<string> OperatorsOf(CompileOptions options) =>
        options.Packages.ByName.Values.SelectMany(package => package.Operators.Keys);

    /// <summary>Whether an operator is a package's, and not one of Tenzir's own such as <c>ocsf::cast</c>.</summary>
    public bool IsCall(string name) => PackageOf(name) is { } package
        && (compilation.Options.Packages.ByName.GetValueOrDefault(package)?.Operators.ContainsKey(name) == true
            || !OperatorNames.IsOfTenzirModule(name));

    /// <summary>The package of a name, or null after reporting that there is none.</summary>
    public Package? FindPackage(string name, SourceSpan at)
    {
        string wanted = PackageOf(name)!;
        if (compilation.Options.Packages.ByName.TryGetValue(wanted, out Package? package))
        {
            return package;
        }

        string help = Spelling.Suggest(wanted, compilation.Options.Packages.ByName.Keys) ?? HowToAdd;
        _diagnostics.Error(DiagnosticCode.UnknownName, at, $"'{name}' needs the package '{wanted}'", help);
        return null;
    }

    /// <summary>The operator that a call names, or null after reporting why it cannot be called.</summary>
    public (OperatorDefinition Definition, TqlParser.PipelineContext Body)? FindOperator(SourceSpan call)
    {
        string name = call.Text;
        if (_operators.TryGetValue(name, out (OperatorDefinition, TqlParser.PipelineContext)? known))
        {
            return known;
        }

        if (FindPackage(name, call) is not { } package)
        {
            return null;
        }

        if (!package.Operators.TryGetValue(name, out PackageFile? file))
        {
            string path = string.Join('/', name.Split(TqlPackages.Separator).Skip(1));
            string help = Spelling.Suggest(name, package.Operators.Keys)
                ?? $"the package has no file {TqlPackages.OperatorsFolder}/{path}{TqlPackages.Extension}";
            _diagnostics.Error(DiagnosticCode.UnknownName, call, $"unknown operator '{name}'", help);
            return null;
        }

        return _operators[name] = Open(file, call) is { } source
            && OperatorDefinition.Read(name, source, compilation) is { } definition
            && definition.File.Parse(compilation) is { } root
                ? (definition, root.pipeline())
                : null;
    }

    /// <summary>The text of a file that a rule needs, or null after reporting why it cannot be used.</summary>
    public SourceText? Open(PackageFile file, SourceSpan usedAt)
    {
        int most = compilation.Options.Limits.SourceLength;
        if (file.Problem is not null)
        {
            _diagnostics.Error(DiagnosticCode.InvalidOption, usedAt, $"{file.FileName} {file.Problem}");
            return null;
        }

        if (file.Text.Length > most)
        {
            string message = $"{file.FileName} is longer than {Prose.Count(most, "character")}";
            _diagnostics.Error(DiagnosticCode.LimitExceeded, usedAt, message);
            return null;
        }

        if (file.Warning is not null)
        {
            _diagnostics.Warning(DiagnosticCode.UnexpectedCharacter, usedAt, file.Warning);
        }

        return SourceOf(file, usedAt);
    }

    private static SourceText SourceOf(PackageFile file, SourceSpan usedAt) =>
        new(file.Text.TrimStart('\uFEFF'), file.FileName) { Call = usedAt };
}
