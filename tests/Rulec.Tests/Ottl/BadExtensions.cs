namespace Rulec.Tests.Ottl;

public static class PathWithOnlyASetter
{
    [RulePath("shop.tenant")]
    public static void SetTenant(Context context, string tenant) => context.EventType = tenant;
}

public static class EnumThatIsNotALong
{
    [RuleEnum("TIER_GOLD")]
    public const string Gold = "gold";
}
