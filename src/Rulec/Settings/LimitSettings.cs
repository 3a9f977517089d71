using System.Globalization;
using Rulec.Diagnostics;

namespace Rulec.Settings;

/// <summary>Limits as <c>NAME=NUMBER</c>, which is how the commands and packs take them.</summary>
internal static class LimitSettings
{
    private static readonly OrderedDictionary<string, Func<RuleLimits, long, RuleLimits>> Setters = new()
    {
        ["source-length"] = (limits, value) => limits with { SourceLength = Narrow(value) },
        ["nesting"] = (limits, value) => limits with { Nesting = Narrow(value) },
        ["pattern-length"] = (limits, value) => limits with { PatternLength = Narrow(value) },
        ["data-depth"] = (limits, value) => limits with { DataDepth = Narrow(value) },
        ["text-length"] = (limits, value) => limits with { TextLength = Narrow(value) },
        ["value-bytes"] = (limits, value) => limits with { ValueBytes = Narrow(value) },
        ["held-bytes"] = (limits, value) => limits with { HeldBytes = value },
        ["steps"] = (limits, value) => limits with { Steps = value },
        ["label-sets"] = (limits, value) => limits with { LabelSets = Narrow(value) },
        ["yaml-alias-size"] = (limits, value) => limits with { YamlAliasSize = Narrow(value) },
        ["line-length"] = (limits, value) => limits with { LineLength = Narrow(value) },
    };

    public static string Names => Prose.List([.. Setters.Keys], "or");

    /// <summary>The limits with one of them changed.</summary>
    /// <exception cref="ArgumentException">The setting is not one that a limit can have.</exception>
    public static RuleLimits Apply(RuleLimits limits, string setting) =>
        setting.Split('=') is [string name, string number]
        && Setters.TryGetValue(name, out Func<RuleLimits, long, RuleLimits>? set)
        && long.TryParse(number, CultureInfo.InvariantCulture, out long value)
            ? set(limits, value)
            : throw new ArgumentException($"It takes NAME=NUMBER, for {Names}.");

    // Every such limit refuses 0, with a message that gives its range.
    private static int Narrow(long value) => value is > 0 and <= int.MaxValue ? (int)value : 0;
}
