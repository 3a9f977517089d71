namespace Rulec.Tests.Ottl;

/// <summary>An application's own editors, converters, enums and paths.</summary>
public static class Shop
{
    [RuleEnum("TIER_GOLD")]
    public const long Gold = 3;

    [RulePath("shop.tenant")]
    public static string? Tenant(Context context) => context.EventType;

    [RulePath("shop.tenant")]
    public static void SetTenant(Context context, string tenant) => context.EventType = tenant;

    [RulePath("shop.order")]
    public static ValueMap Order(Context context) => context.Event;

    [RulePath("resource.name")]
    public static Value ResourceName(Context context) => context.Resource.Attributes["service.name"];

    [RuleFunction("mask")]
    public static string Mask([Target] string target, [Literal(Minimum = 0)] long visibleLength = 0) =>
        target[^(int)Math.Min(visibleLength, target.Length)..].PadLeft(target.Length, '*');

    [RuleFunction("count_keys")]
    public static void CountKeys([Target] ValueMap target) => target["keys"] = target.Count;

    [RuleFunction("sum", IsPure = true)]
    public static long Sum(long[] numbers) => numbers.Sum();

    [RuleFunction("Reverse")]
    public static string Reverse(string text) => string.Concat(text.Reverse());

    [RuleFunction("Nothing")]
    public static string? Nothing() => null;
}
