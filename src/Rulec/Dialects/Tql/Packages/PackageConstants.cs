using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

/// <summary>The <c>let</c> statements of each package's <c>constants.tql</c>, evaluated when first needed.</summary>
internal sealed class PackageConstants(Compilation compilation, ExpressionTranslator expressions)
{
    private readonly DiagnosticBag _diagnostics = compilation.Diagnostics;

    /// <summary>While a file is read, this holds only its earlier constants. It is null for a broken file.</summary>
    private readonly Dictionary<string, Dictionary<string, Node>?> _byPackage = [];

    /// <summary>The value of a reference such as <c>acme::$limit</c>, or null after reporting why not.</summary>
    public Node? Find(LetReference written)
    {
        SourceSpan reference = written.Span;
        if (expressions.Packages.FindPackage(written.Name, reference) is not { } package)
        {
            return null;
        }

        if (_byPackage.TryAdd(package.Name, []) && package.Constants is { } file && !TryRead(package, file, reference))
        {
            _byPackage[package.Name] = null;
        }

        if (_byPackage[package.Name] is not { } constants)
        {
            return null;
        }

        string name = written.Name[(package.Name.Length + TqlPackages.Separator.Length)..];
        if (!constants.TryGetValue(name, out Node? value))
        {
            string help = Spelling.Suggest(name, constants.Keys) ?? (package.Constants is { FileName: var fileName }
                ? $"a let in {fileName} must define it first"
                : $"the package has no {TqlPackages.ConstantsFile}");
            _diagnostics.Error(DiagnosticCode.UnknownName, reference, $"unknown constant '{written.Name}'", help);
        }

        return value;
    }

    private bool TryRead(Package package, PackageFile constantsFile, SourceSpan reference)
    {
        if (expressions.Packages.Open(constantsFile, reference) is not { } source
            || TqlFile.Open(source, compilation) is not { } file
            || file.Parse(compilation) is not { } root)
        {
            return false;
        }

        Excerpt excerpt = file.BodyIn(source);
        var reader = new ExpressionReader(excerpt, _diagnostics);
        Dictionary<string, Node> constants = _byPackage[package.Name]!;
        foreach (StatementContext statement in root.pipeline().statement())
        {
            if (statement is not BindingContext binding)
            {
                const string Message = $"{TqlPackages.ConstantsFile} may hold only 'let' statements";
                _diagnostics.Error(DiagnosticCode.NotAllowedHere, excerpt.SpanOf(statement.Start), Message);
                continue;
            }

            string name = reader.ReadLetName(binding);
            Expression value = reader.Read(binding.expression());
            if (!constants.TryAdd(
                name, expressions.InScope([constants], () => expressions.TranslatePackageConstant(value))))
            {
                _diagnostics.Error(
                    DiagnosticCode.DuplicateName, excerpt.SpanOf(binding.VARIABLE()), $"'{name}' is defined twice");
            }
        }

        return true;
    }
}
