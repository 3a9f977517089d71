using Rulec.Files;
using Rulec.Runtime.Metrics;
using Rulec.Tooling.Following;

namespace Rulec.Tooling.Tailing;

/// <summary>
/// The programs that every line runs through. One thread loads and runs them, and any may read about them.
/// </summary>
internal sealed class ProgramSet(TailOptions options, TextWriter log) : ILogObserver
{
    private const string Extension = ".mtail";

    private TailedProgram[] _programs = [];

    /// <summary>The programs, by name.</summary>
    public IReadOnlyList<TailedProgram> All => _programs;

    public long Lines { get; private set; }

    /// <summary>
    /// Reads the programs, or reads them again. Gives false, and changes nothing, if it cannot list them.
    /// </summary>
    public bool Load()
    {
        if (ListFiles() is not { } paths)
        {
            return false;
        }

        Draft[] drafts = [.. paths.Select(Compile)];
        foreach (TailedProgram removed in _programs.Except(drafts.Select(draft => draft.Program)))
        {
            log.WriteLine($"rulec: unloaded {removed.Name}");
        }

        _programs = [.. drafts.Select(draft => draft.Program)];

        // Programs may change a shared metric together. If that does not work out, each must fit those that run.
        var intended = drafts.ToDictionary(draft => draft.Program, draft => draft.Rule ?? draft.Program.Rule);
        bool allFit = drafts.All(draft => !ConflictsOf(draft, program => intended[program]).Any());
        foreach (Draft draft in drafts)
        {
            Install(draft, program => allFit ? intended[program] : program.Rule);
        }

        return true;
    }

    public void OnLine(string logName, ReadOnlyMemory<char> line)
    {
        foreach (TailedProgram program in _programs)
        {
            program.Run(logName, line);
        }

        Lines++;
    }

    public void OnNotice(string message) => log.WriteLine(message);

    private string[]? ListFiles()
    {
        try
        {
            return File.Exists(options.Programs)
                ? [options.Programs]
                : [.. Directory.EnumerateFiles(options.Programs).Where(IsProgram).Order(StringComparer.Ordinal)];
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            log.WriteLine($"{options.Programs}: error: {FileErrors.Describe(exception)}");
            return null;
        }

        static bool IsProgram(string path) => Path.GetExtension(path) == Extension && Path.GetFileName(path)[0] != '.';
    }

    private Draft Compile(string path)
    {
        string name = Path.GetFileName(path);
        TailedProgram program = Array.Find(_programs, known => known.Name == name) ?? new(name, options, log);
        try
        {
            List<string> notes = [];
            string source =
                TextStreams.ReadAllText(InputSource.File(path), (at, note) => notes.Add($"{at}: warning: {note}"));
            CompiledRule? rule = program.Rule;
            IReadOnlyList<Diagnostic> diagnostics = rule?.Warnings ?? [];
            if (source != rule?.Source)
            {
                RuleCompiler.TryCompile(source, options.Compile with { FileName = path }, out rule, out diagnostics);
            }

            // Making the delegate declares the metrics.
            _ = rule?.Mutator;
            return new Draft(
                program, path, rule, [.. notes, .. diagnostics.Select(diagnostic => diagnostic.ToString())]);
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            return new Draft(program, path, Rule: null, [$"{path}: error: {FileErrors.Describe(exception)}"]);
        }
    }

    private void Install(Draft draft, Func<TailedProgram, CompiledRule?> ruleOf)
    {
        string[] conflicts = [.. ConflictsOf(draft, ruleOf).Select(error => $"{draft.Path}: error: {error}")];
        if (draft.Rule is not { } rule || conflicts.Length > 0)
        {
            draft.Program.Refuse([.. draft.Diagnostics, .. conflicts]);
            return;
        }

        IEnumerable<string> warnings = ExportConflicts
            .Warnings(rule, OthersThan(draft.Program, ruleOf), options.EmitsProgramLabel)
            .Concat(FilterWarnings(rule))
            .Select(warning => $"{draft.Path}: warning: {warning}");
        draft.Program.Accept(rule, [.. draft.Diagnostics, .. warnings]);
    }

    private IEnumerable<string> FilterWarnings(CompiledRule rule) =>
        from name in rule.Host.Line.LogFilter?.Names ?? []
        where !options.Logs.IsEmpty && !options.Logs.MayName(name)
        select $"log_filter names '{name}', but -logs gives no such log; a file goes by its full path, with no glob";

    private IEnumerable<string> ConflictsOf(Draft draft, Func<TailedProgram, CompiledRule?> ruleOf) =>
        draft.Rule is { } rule
            ? ExportConflicts.Errors(rule, OthersThan(draft.Program, ruleOf), options.EmitsProgramLabel)
            : [];

    private IEnumerable<(string, CompiledRule)> OthersThan(
        TailedProgram own, Func<TailedProgram, CompiledRule?> ruleOf) =>
        from program in _programs
        let rule = ruleOf(program)
        where program != own && rule is not null
        select (program.Name, rule);

    /// <summary>What a file holds now. The rule is null if it does not compile.</summary>
    private sealed record Draft(TailedProgram Program, string Path, CompiledRule? Rule, string[] Diagnostics);
}
