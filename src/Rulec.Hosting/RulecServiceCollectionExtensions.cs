using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Rulec;
using Rulec.Hosting.Reloading;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds rules that come from a service's configuration.</summary>
public static class RulecServiceCollectionExtensions
{
    private const string ReadsTheType = "It reads the type by reflection. Under Native AOT, put the rules in a pack.";

    /// <summary>
    /// Adds a <see cref="LiveRuleSet{T}"/> as a singleton with the name as its key. The first for each type can also be
    /// had without a key.
    /// </summary>
    /// <param name="services">The service's collection.</param>
    /// <param name="name">The key of the set, and what messages call it.</param>
    /// <param name="configurationSection">Each value below it is a predicate, which is named by its path there.</param>
    /// <param name="options">Gives the options to compile with, such as functions that use other services.</param>
    /// <param name="contract">Names the fields. Without it, System.Text.Json's web defaults do.</param>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static IServiceCollection AddRuleSet<T>(
        this IServiceCollection services,
        string name,
        IConfiguration configurationSection,
        Func<IServiceProvider, CompileOptions>? options = null,
        JsonTypeInfo<T>? contract = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(configurationSection);

        services.AddKeyedSingleton(name, (provider, _) =>
        {
            CompileOptions chosen = options?.Invoke(provider) ?? new CompileOptions();
            return new LiveRuleSet<T>(name, configurationSection, new RuleLog(provider), Compile);

            RuleSet<T>? Compile(NamedRule[] rules, out IReadOnlyList<Diagnostic> diagnostics) =>
                RuleCompiler.TryCompileSet(rules, chosen, out RuleSet<T>? set, out diagnostics, contract) ? set : null;
        });
        services.TryAddSingleton(provider => provider.GetRequiredKeyedService<LiveRuleSet<T>>(name));
        return services;
    }
}
