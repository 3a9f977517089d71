using System.Xml.Linq;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Input;
using Rulec.Packs;

namespace Rulec.Build.Compiler;

/// <summary>Carries out the request that the task wrote, and logs in the form that MSBuild reads.</summary>
internal sealed class PackBuild(XElement request, TextWriter log)
{
    private readonly ItemOptions _options = new(new FunctionLoader([.. request.Elements("Reference").Select(path => path.Value)]));

    /// <summary>Compiles every rule, and writes the pack if none has errors.</summary>
    public bool Run()
    {
        string output = request.Attribute("Output")!.Value;
        var pack = new PackWriter(Path.GetFileNameWithoutExtension(output), request.Attribute("Type")!.Value);
        bool succeeded = true;
        foreach (XElement item in request.Elements("Rule"))
        {
            if (Analyze(item) is { } rule)
            {
                pack.Add(item.Attribute("Name")!.Value, rule);
            }
            else
            {
                succeeded = false;
            }
        }

        if (succeeded)
        {
            File.WriteAllBytes(output, pack.ToImage());
        }

        return succeeded;
    }

    private AnalyzedRule? Analyze(XElement item)
    {
        string path = item.Attribute("Path")!.Value;
        try
        {
            CompileOptions options = _options.Read(item) with { FileName = path };
            string source = TextStreams.ReadAllText(InputSource.File(path));
            AnalyzedRule? rule = Pipeline.Analyze(source, options, out IReadOnlyList<Diagnostic> diagnostics);
            foreach (Diagnostic found in diagnostics)
            {
                string origin = FormattableString.Invariant($"{path}({found.Line},{found.Column})");
                Log(origin, found.Severity, found.Code, found.Help is null ? found.Message : $"{found.Message} ({found.Help})");
            }

            return rule;
        }
        catch (Exception exception) when (exception is ArgumentException || FileErrors.IsUnreadable(exception))
        {
            string problem = exception is ArgumentException ? exception.Message : FileErrors.Describe(exception);
            Log(path, Severity.Error, DiagnosticBag.NameOf(DiagnosticCode.InvalidOption), problem);
            return null;
        }
    }

    private void Log(string origin, Severity severity, string code, string message) =>
        log.WriteLine($"{origin}: {(severity == Severity.Error ? "error" : "warning")} {code}: {message.ReplaceLineEndings(" ")}");
}
