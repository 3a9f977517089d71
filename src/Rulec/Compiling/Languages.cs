using Rulec.Collector;
using Rulec.Dialects;
using Rulec.Dialects.BeTrace;
using Rulec.Dialects.DataPrepper;
using Rulec.Dialects.Mtail;
using Rulec.Dialects.Ottl;
using Rulec.Dialects.Tql;
using Rulec.FieldBinding;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Text;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Compiling;

/// <summary>The list of dialects.</summary>
internal static class Languages
{
    public static IReadOnlyList<Dialect> All => Enum.GetValues<Dialect>();

    public static ILanguage Of(Dialect dialect) => dialect switch
    {
        Dialect.DataPrepper => DataPrepperLanguage.Instance,
        Dialect.Mtail => MtailLanguage.Instance,
        Dialect.Ottl => OttlLanguage.Instance,
        Dialect.BeTrace => BeTraceLanguage.Instance,
        Dialect.Tql => TqlLanguage.Instance,
        _ => throw new ArgumentOutOfRangeException(nameof(dialect), dialect, "There is no such dialect."),
    };

    /// <summary>The name on the command line and in cases, which is also the extension of its files.</summary>
    public static string NameOf(Dialect dialect) => EnumNames.Of(dialect);

    /// <summary>
    /// Whether a dialect's rules can run on what the options bind them to. Only events can be objects.
    /// </summary>
    public static bool CanBind(Dialect dialect, CompileOptions options) =>
        options.Binding is ContextBinding || Of(dialect).Input == InputKind.Events;

    public static Dialect? ForName(string name)
    {
        foreach (Dialect dialect in All)
        {
            if (name.Equals(NameOf(dialect), StringComparison.OrdinalIgnoreCase))
            {
                return dialect;
            }
        }

        return null;
    }

    /// <summary>The dialect that a file's name says, or that its YAML does, since three dialects have YAML.</summary>
    public static Dialect? ForFile(SourceText source, CompileOptions options)
    {
        Dialect? named = ForFile(options.FileName);
        if (named is not null && !CollectorFile.HasExtension(options.FileName))
        {
            return named;
        }

        var compilation = new Compilation(source, options);
        return RuleLibrary.TryRead(compilation) is not null ? Dialect.BeTrace
            : PipelineFile.TryRead(YamlContent.TryReadMap(compilation)) is not null ? Dialect.DataPrepper
            : named;
    }

    public static Dialect? ForFile(string path) =>
        CollectorFile.HasExtension(path) ? Dialect.Ottl : ForName(Path.GetExtension(path).TrimStart('.'));
}
