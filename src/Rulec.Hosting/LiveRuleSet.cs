using System.Buffers;
using Microsoft.Extensions.Configuration;
using Rulec.Hosting.Reloading;

namespace Rulec;

/// <summary>
/// A set of rules that follows a section of the configuration. A rule with errors is reported, and keeps its last good
/// text if it had one; the other rules are not affected. It is thread-safe.
/// </summary>
/// <typeparam name="T">The type whose properties are the rules' fields.</typeparam>
public sealed class LiveRuleSet<T> : IDisposable
{
    private readonly string _name;
    private readonly RuleLog _log;
    private readonly Compiler _compile;
    private readonly IDisposable _watch;
    private volatile Version _version;

    internal LiveRuleSet(string name, IConfiguration section, RuleLog log, Compiler compile)
    {
        (_name, _log, _compile) = (name, log, compile);
        var reloader = new Reloader(new SectionOrigin(section, SectionText.ReadEach));
        if (reloader.First is [])
        {
            log.Warn($"The set '{name}' has no rules: '{SectionText.NameOf(section)}' has no keys.");
        }

        _version = Load(reloader.First, previous: null);
        _watch = reloader.Watch(Reload, problem => log.Rejected(name, problem.Message));
    }

    internal delegate RuleSet<T>? Compiler(NamedRule[] rules, out IReadOnlyList<Diagnostic> diagnostics);

    /// <summary>
    /// The rules as they are now. Take it once for an item, so that indices and names belong together.
    /// </summary>
    public RuleSet<T> Current => _version.Set;

    /// <summary>The errors of each rule whose present text does not compile, by the rule's name.</summary>
    public ILookup<string, Diagnostic> Rejected => _version.Errors;

    /// <summary>The names of the rules that match an item.</summary>
    public IReadOnlyList<string> Match(T item)
    {
        RuleSet<T> set = Current;
        int[] matches = ArrayPool<int>.Shared.Rent(set.Names.Count);
        string[] names = [.. matches.Take(set.Match(item, matches)).Select(index => set.Names[index])];
        ArrayPool<int>.Shared.Return(matches);
        return names;
    }

    /// <summary>Stops following the configuration. The rules go on working.</summary>
    public void Dispose() => _watch.Dispose();

    private static ILookup<string, Diagnostic> ErrorsByRule(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Where(found => found.Severity == Severity.Error).ToLookup(error => error.FileName);

    private void Reload(RuleText[] texts)
    {
        _version = Load(texts, _version);
        _log.Reloaded($"the set '{_name}'");
    }

    private Version Load(RuleText[] texts, Version? previous)
    {
        NamedRule[] rules = [.. texts.Select(text => new NamedRule(text.FileName, text.Text ?? ""))];
        RuleSet<T>? set = _compile(rules, out IReadOnlyList<Diagnostic> diagnostics);
        ILookup<string, Diagnostic> errors = ErrorsByRule(diagnostics);
        Report(diagnostics, errors, previous);
        if (set is null)
        {
            rules = [.. rules.Select(GoodVersionOf).OfType<NamedRule>()];
            set = _compile(rules, out diagnostics) ?? throw new RuleCompilationException(diagnostics);
        }

        return new Version(set, rules.ToDictionary(rule => rule.Name), errors);

        NamedRule? GoodVersionOf(NamedRule rule) =>
            errors.Contains(rule.Name) ? previous?.Rules.GetValueOrDefault(rule.Name) : rule;
    }

    /// <summary>Logs what is new, since one tenant's edit compiles the rules of all.</summary>
    private void Report(IReadOnlyList<Diagnostic> diagnostics, ILookup<string, Diagnostic> errors, Version? previous)
    {
        foreach (IGrouping<string, Diagnostic> rule in errors)
        {
            string text = string.Join('\n', rule);
            if (text != string.Join('\n', previous?.Errors[rule.Key] ?? []))
            {
                string outcome =
                    previous?.Rules.ContainsKey(rule.Key) == true ? "Its old text stays" : "It is left out";
                _log.Error($"The rule '{rule.Key}' of the set '{_name}' does not compile. {outcome}.\n{text}");
            }
        }

        IEnumerable<string> known = previous?.Set.Warnings.Select(warning => $"{warning}") ?? [];
        IEnumerable<Diagnostic> warnings = diagnostics.Where(found => !errors.Contains(found.FileName));
        foreach (string warning in warnings.Select(warning => $"{warning}").Except(known))
        {
            _log.Warn(warning);
        }
    }

    private sealed record Version(
        RuleSet<T> Set, Dictionary<string, NamedRule> Rules, ILookup<string, Diagnostic> Errors);
}
