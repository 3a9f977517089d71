using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Dialects.Tql;

/// <summary>A file: the YAML between two lines of <c>---</c>, if it has any, and the pipeline after it.</summary>
internal sealed partial record TqlFile(SourceText Source, YamlMap? FrontMatter, int BodyStart)
{
    private const string Fence = "---";

    [GeneratedRegex(@"\A(?>\s+|(?<comment>(//|#).*))*(?<line>---)[ \t]*\r?\n")]
    private static partial Regex Opening { get; }

    [GeneratedRegex(@"^---[ \t]*\r?$", RegexOptions.Multiline)]
    private static partial Regex Closing { get; }

    [GeneratedRegex(@"\{\{ *inputs\.[\w-]+ *\}\}")]
    private static partial Regex Input { get; }

    /// <summary>The file with its front matter read, or null after reporting what is wrong with that.</summary>
    public static TqlFile? Open(SourceText source, Compilation compilation) =>
        source.Text.Contains(Fence, StringComparison.Ordinal) && Opening.Match(source.Text) is { Success: true } opening
            ? ReadFrontMatter(source, opening, compilation)
            : new TqlFile(source, FrontMatter: null, BodyStart: 0);

    /// <summary>Parses TQL. After a syntax error the tree has holes, or is null.</summary>
    public static TqlParser.RootContext? Parse(Excerpt text, Compilation compilation)
    {
        var grammar = new Grammar<TqlParser>(
            input => new Tokenizer(input, compilation.Options.Packages), tokens => new TqlParser(tokens))
        {
            Advise = Advice.ForToken,
        };
        return grammar.Parse(text, parser => parser.root(), compilation);
    }

    /// <summary>The pipeline's text. Each call of an operator has a source of its own, with the same text.</summary>
    public Excerpt BodyIn(SourceText source) => new(source.Whole.Slice(BodyStart, source.Text.Length));

    /// <summary>The pipeline, or null after reporting its syntax errors.</summary>
    public TqlParser.RootContext? Parse(Compilation compilation)
    {
        DiagnosticBag diagnostics = compilation.Diagnostics;
        bool isOfPackage = FrontMatter is not null || Source.Call.IsKnown;
        if (isOfPackage && Input.Match(Source.Text, BodyStart) is { Success: true } input)
        {
            // Inside a string it would otherwise pass for text.
            diagnostics.Error(
                DiagnosticCode.NotSupported,
                Source.Whole.Slice(input.Index, input.Length),
                "a package's inputs are set when Tenzir installs it, and Rulec has none",
                "make it a parameter, or a constant in constants.tql");
            return null;
        }

        int errors = diagnostics.ErrorCount;
        TqlParser.RootContext? root = Parse(BodyIn(Source), compilation);
        return diagnostics.ErrorCount == errors ? root : null;
    }

    // A method of its own, so that a rule without front matter does not load YamlDotNet.
    private static TqlFile? ReadFrontMatter(SourceText source, Match opening, Compilation compilation)
    {
        DiagnosticBag diagnostics = compilation.Diagnostics;
        SourceSpan line = source.Whole.Slice(opening.Groups["line"].Index, Fence.Length);
        if (opening.Groups["comment"].Success)
        {
            diagnostics.Error(
                DiagnosticCode.NotAllowedHere, line, "front matter must start the file", "move the comment below it");
            return null;
        }

        if (Closing.Match(source.Text, opening.Length) is not { Success: true } closing)
        {
            diagnostics.Error(
                DiagnosticCode.UnexpectedToken, line, "the front matter never ends", "end it with a line of ---");
            return null;
        }

        YamlNode? yaml = YamlReader.ReadStart(source, closing.Index, compilation.Options.Limits, diagnostics);
        if (yaml is not (null or YamlMap))
        {
            diagnostics.Error(DiagnosticCode.TypeMismatch, yaml.Span, "the front matter must be a YAML map");
        }

        return yaml is YamlMap map ? new TqlFile(source, map, closing.Index + closing.Length) : null;
    }
}
