using System.Xml.Linq;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Model;
using Rulec.Packs;
using Rulec.Routes;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Text;
using Rulec.Sets;

namespace Rulec.Build.Compiler;

/// <summary>Carries out the request that the task wrote, and logs in the form that MSBuild reads.</summary>
internal sealed class PackBuild(XElement request, TextWriter log)
{
    private readonly ItemOptions _options =
        new(new TypeLoader([.. request.Elements("Reference").Select(path => path.Value)]));
    private bool _hasErrors;

    /// <summary>Compiles every rule, and writes the pack if none has errors.</summary>
    public bool Run()
    {
        string output = request.Attribute("Output")!.Value;
        var pack = new PackWriter(Path.GetFileNameWithoutExtension(output), request.Attribute("Type")!.Value);
        foreach (XElement item in request.Elements("Rule"))
        {
            if (Read(item, AnalyzeRule) is { } rule)
            {
                pack.Add(NameOf(item), rule);
            }
        }

        foreach (XElement items in request.Elements("Set"))
        {
            if (AnalyzeSet(items) is { } set && !_hasErrors)
            {
                pack.Add(NameOf(items), set, _options.TypeOf(items.Element("Rule")!));
            }
        }

        if (!_hasErrors)
        {
            File.WriteAllBytes(output, pack.ToImage());
        }

        return !_hasErrors;
    }

    private static string NameOf(XElement element) => element.Attribute("Name")!.Value;

    private AnalyzedRule? AnalyzeRule(SourceText source, CompileOptions options)
    {
        AnalyzedRule? rule = Pipeline.Analyze(source.Text, options, out IReadOnlyList<Diagnostic> diagnostics);
        Log(diagnostics);
        return rule is not null && CanHold(rule.Program, source.FileName) ? rule : null;
    }

    private AnalyzedSet? AnalyzeSet(XElement items)
    {
        string firstPath = items.Element("Rule")!.Attribute("Path")!.Value;
        if (items.Elements("Rule").DistinctBy(item => item.Attribute("Type")?.Value).Count() > 1)
        {
            Refuse(firstPath, DiagnosticCode.InvalidOption, $"the rules of the set {NameOf(items)} must have one Type");
            return null;
        }

        IEnumerable<SetEntry> entries = items.Elements("Rule")
            .SelectMany(item => Read(item, (source, options) => EntriesOf(NameOf(item), source, options)) ?? []);
        AnalyzedSet? set = SetPipeline.Analyze([.. entries], out IReadOnlyList<Diagnostic> diagnostics);
        Log(diagnostics);
        return set is not null && CanHold(set.Code.Program, firstPath) ? set : null;
    }

    private bool CanHold(RuleProgram program, string path)
    {
        string? obstacle = PackObstacles.Find(program);
        if (obstacle is not null)
        {
            Refuse(path, DiagnosticCode.NotSupported, obstacle);
        }

        return obstacle is null;
    }

    private void Refuse(string path, DiagnosticCode code, string problem) =>
        Log(path, Severity.Error, DiagnosticBag.NameOf(code), problem);

    private IReadOnlyList<SetEntry> EntriesOf(string name, SourceText source, CompileOptions options)
    {
        if (RouteFile.TryOpen(source, options) is not { } file)
        {
            return [SetEntry.Of(name, source, options)];
        }

        IReadOnlyList<SetEntry> routes = file.Read(out IReadOnlyList<Diagnostic> diagnostics);
        Log(diagnostics);
        return routes;
    }

    private T? Read<T>(XElement item, Func<SourceText, CompileOptions, T?> use)
        where T : class
    {
        string path = item.Attribute("Path")!.Value;
        try
        {
            CompileOptions options = _options.Read(item) with { FileName = path };
            string code = DiagnosticBag.NameOf(DiagnosticCode.UnexpectedCharacter);
            string text = TextStreams.ReadAllText(
                InputSource.File(path), (at, note) => Log($"{at}", Severity.Warning, code, note));
            return use(Pipeline.Read(text, path), options);
        }
        catch (Exception exception) when (exception is ArgumentException || FileErrors.IsUnreadable(exception))
        {
            string problem = exception is ArgumentException ? exception.Message : FileErrors.Describe(exception);
            Refuse(path, DiagnosticCode.InvalidOption, problem);
            return null;
        }
    }

    private void Log(IReadOnlyList<Diagnostic> diagnostics)
    {
        foreach (Diagnostic found in diagnostics)
        {
            string message = found.Help is null ? found.Message : $"{found.Message} ({found.Help})";
            Log(found.Span.ToString(), found.Severity, found.Code, found.Span.WithCalls(message));
        }
    }

    // MSBuild itself applies NoWarn and WarningsAsErrors to what is logged, but leaves this setting to each compiler.
    private bool IsTreatedAsError(string code) =>
        (bool)request.Attribute("TreatWarningsAsErrors")!
        && !request.Attribute("WarningsNotAsErrors")!.Value.Contains(code, StringComparison.OrdinalIgnoreCase);

    private void Log(string origin, Severity severity, string code, string message)
    {
        if (severity == Severity.Warning && IsTreatedAsError(code))
        {
            severity = Severity.Error;
        }

        _hasErrors |= severity == Severity.Error;
        log.WriteLine($"{origin}: {EnumNames.Of(severity)} {code}: {message.ReplaceLineEndings(" ")}");
    }
}
