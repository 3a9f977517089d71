using Rulec.Benchmarks.Peers;

namespace Rulec.Benchmarks;

/// <summary>A rule, and varied items to run it on.</summary>
public abstract record Workload(string Name, string Source, CompileOptions Options)
{
    /// <summary>Few enough to stay in the processor's cache, and too many for their answers to be obvious.</summary>
    public const int ItemCount = 256;

    /// <summary>Makes one item from random draws.</summary>
    public required Func<Random, Context> CreateItem { get; init; }

    /// <summary>The same items on every call.</summary>
    public Context[] CreateItems()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, ItemCount).Select(_ => CreateItem(random))];
    }

    public CompiledRule Compile(Backend backend) => RuleCompiler.Compile(Source, Options with { Backend = backend });

    public sealed override string ToString() => Name;
}

public sealed record PredicateWorkload(string Name, string Source, CompileOptions Options)
    : Workload(Name, Source, Options)
{
    /// <summary>The rule as a careful programmer would write it over the public API.</summary>
    public required Func<Context, bool> HandWritten { get; init; }

    /// <summary>The rule for the peers, where they can express it.</summary>
    public PeerRule? ForPeers { get; init; }
}

public sealed record MutatorWorkload(string Name, string Source, CompileOptions Options)
    : Workload(Name, Source, Options)
{
    /// <summary>Makes the rule as a careful programmer would write it over the public API.</summary>
    public required Func<Contender> HandWritten { get; init; }

    /// <summary>Describes what a compiled rule did to the items, as <see cref="Contender.Outcome"/> does.</summary>
    public required Func<CompiledRule, Context[], string> Outcome { get; init; }

    public Contender Enter(Backend backend)
    {
        CompiledRule rule = Compile(backend);
        return new Contender(rule.Mutator, items => Outcome(rule, items));
    }
}

/// <summary>One implementation of a mutator, and a description of what it has done.</summary>
public sealed record Contender(Action<Context> Run, Func<Context[], string> Outcome);
