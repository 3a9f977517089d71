using System.Security.Cryptography;
using System.Text;
using CsCheck;
using Rulec.Compiling;
using Rulec.Emit;
using Rulec.IL;
using Rulec.Packs;
using Rulec.Runtime.Rules;
using Rulec.Tests.Packs;

namespace Rulec.Tests.Trials;

/// <summary>Trials whose rules share one pack, which costs far less than a pack for each.</summary>
internal sealed class TrialBatch(IEnumerable<Trial> trials)
{
    private const string PackType = "Pack";

    private readonly (Trial Trial, AnalyzedRule Rule)[] _compiled =
    [
        .. from trial in trials
           let rule = Pipeline.Analyze(trial.Source, trial.Options, out _)
           where rule is not null
           select (trial, rule),
    ];

    /// <summary>The dialect of each rule that has no errors. Only those are compared.</summary>
    public IEnumerable<Dialect> Dialects => _compiled.Select(entry => entry.Rule.Description.Dialect);

    /// <summary>Trials without end, no two of which have the same rule.</summary>
    public static IEnumerable<Trial> Generate(ulong seed)
    {
        var random = new PCG(stream: 1, seed);
        HashSet<ulong> seen = [];
        while (true)
        {
            Trial trial = Trial.Any.Generate(random, null, out _);
            if (seen.Add(BitConverter.ToUInt64(SHA256.HashData(Encoding.UTF8.GetBytes(trial.Source)))))
            {
                yield return trial;
            }
        }
    }

    /// <summary>Describes each trial on which the interpreter, IL and the pack differ, or one of them throws.</summary>
    /// <param name="optimizes">Whether the JIT is to optimise the rules, which takes most of the time.</param>
    public List<string> FindDifferences(bool optimizes)
    {
        Func<string, CompiledRule> pack = OpenPack(optimizes);
        List<string> differences = [];
        foreach ((int number, (Trial trial, AnalyzedRule rule)) in _compiled.Index())
        {
            CompileOptions interpreted = trial.Options with { Backend = Backend.Interpreter };
            try
            {
                string expected = trial.Observe(new RuleTemplate(rule, interpreted).Instantiate());
                string emitted = trial.Observe(Emit(rule, optimizes));
                string packed = trial.Observe(pack(NameOf(number)));
                if (emitted != expected || packed != expected)
                {
                    differences.Add($"{trial.Source}\n-- interpreter\n{expected}\n-- IL\n{emitted}\n-- pack\n{packed}");
                }
            }
            catch (Exception exception)
            {
                differences.Add($"{trial.Source}\n-- thrown\n{exception}");
            }
        }

        return differences;
    }

    private static string NameOf(int number) => $"Rule{number}";

    private static CompiledRule Emit(AnalyzedRule rule, bool optimizes)
    {
        var methods = EmittedRule.Emit(rule.Program, optimizes ? new DynamicMethodHost() : new Unoptimized());
        var host = new RuleHost(TimeProvider.System);
        return new CompiledRule(rule.Description, new DynamicCode(methods, host), host);
    }

    private Func<string, CompiledRule> OpenPack(bool optimizes)
    {
        var writer = new PackWriter("Trials", PackType);
        foreach ((int number, (_, AnalyzedRule rule)) in _compiled.Index())
        {
            writer.Add(NameOf(number), rule);
        }

        byte[] image = writer.ToImage();
        return SavedPack.Open<CompiledRule>(optimizes ? image : Unoptimized.Mark(image), PackType);
    }
}
