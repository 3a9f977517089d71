using Rulec.Model;
using Rulec.Settings;

namespace Rulec.Dialects.Tql;

/// <summary>The Tenzir Query Language. docs/tql.md describes it.</summary>
internal sealed class TqlLanguage : ILanguage
{
    public static readonly TqlLanguage Instance = new();

    public FunctionSet Functions => TqlFunctions.All;

    public InputKind Input => InputKind.Events;

    public RuleProgram? Translate(Compilation compilation)
    {
        // Any file may declare parameters, as that of an operator does.
        var rule = OperatorDefinition.Read(compilation.Source.FileName, compilation.Source, compilation);
        return rule?.File.Parse(compilation) is { } root
            ? new PipelineTranslator(compilation, rule, Functions).Translate(root)
            : null;
    }
}
