using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Yaml;

namespace Rulec.Dialects.Tql;

/// <summary>An operator in a file, as its front matter declares it. The positional parameters come first.</summary>
internal sealed record OperatorDefinition(string Name, TqlFile File, IReadOnlyList<OperatorParameter> Parameters)
{
    /// <summary>The start of its file.</summary>
    public SourceSpan Span => File.Source.Whole.Slice(0, 0);

    public string? Description => (File.FrontMatter?["description"]?.Value as YamlScalar)?.Text.Trim();

    /// <summary>How to call it, such as <c>acme::tag target:field, [prefix=string]</c>.</summary>
    public string Usage => $"{Name} {string.Join(", ", Parameters)}".TrimEnd();

    /// <summary>The operator in a text, or null after reporting what is wrong with its front matter.</summary>
    public static OperatorDefinition? Read(string name, SourceText source, Compilation compilation)
    {
        int errors = compilation.Diagnostics.ErrorCount;
        if (TqlFile.Open(source, compilation) is not { } file)
        {
            return null;
        }

        List<OperatorParameter> parameters =
            file.FrontMatter is { } frontMatter ? new ParameterReader(compilation).Read(frontMatter) : [];
        return compilation.Diagnostics.ErrorCount == errors ? new OperatorDefinition(name, file, parameters) : null;
    }
}

/// <summary>A parameter, with the span of its name. Without a default it is required.</summary>
internal sealed record OperatorParameter(string Name, SourceSpan Span, bool IsPositional, ParameterType Type)
{
    public Expression? Default { get; init; }

    public string? Description { get; init; }

    /// <summary>How the operator's statements refer to it.</summary>
    public string Reference => $"${Name}";

    public override string ToString()
    {
        string form = $"{Name}{(IsPositional ? ':' : '=')}{Type.Name}";
        return Default is null ? form : $"[{form}]";
    }
}
