using System.Text.RegularExpressions;

namespace Rulec.Benchmarks.Peers;

/// <summary>A rule over the properties of a <see cref="Request"/>, in the two syntaxes that the peers have.</summary>
/// <param name="LikeCSharp">For DynamicExpresso and RulesEngine.</param>
/// <param name="LikeSql">For NCalc and Serilog.Expressions.</param>
public sealed partial record PeerRule(string LikeCSharp, string LikeSql)
{
    public const string Parameter = "item";

    /// <summary>The rule for Rulec, on the same class.</summary>
    public required string Typed { get; init; }

    /// <summary>The rule as a programmer would write it on that class.</summary>
    public required Func<Request, bool> Lambda { get; init; }

    public Dialect TypedDialect => Typed.StartsWith('/') ? Dialect.DataPrepper : Dialect.Tql;

    public Func<Context, Request> Read { get; init; } = Request.FromEvent;

    /// <summary>The rule with <c>item.Status</c> for <c>Status</c>.</summary>
    public string OverRequest => Property.Replace(LikeCSharp, $"{Parameter}.$0");

    /// <summary>The rule with <c>item.Number("Status")</c> for <c>Status</c>.</summary>
    public string OverNamedFields =>
        Property.Replace(LikeCSharp, name => $"{Parameter}.{GetterOf(name.Value)}(\"{name.Value}\")");

    [GeneratedRegex(@"\b[A-Z][a-z]+\b")]
    private static partial Regex Property { get; }

    private static string GetterOf(string property) =>
        typeof(Request).GetProperty(property)!.PropertyType == typeof(long)
            ? nameof(NamedFields.Number)
            : nameof(NamedFields.Text);
}
