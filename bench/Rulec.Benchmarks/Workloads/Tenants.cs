namespace Rulec.Benchmarks.Workloads;

/// <summary>A rule for each tenant of a service, and their events.</summary>
internal sealed class Tenants(int count, bool distinctThresholds)
{
    public const int ItemCount = 1024;

    private const int Seed = 8;
    private const int UsualThreshold = 500;

    public NamedRule[] CreateRules() =>
    [
        .. Enumerable.Range(0, count).Select(tenant => new NamedRule(
            NameOf(tenant),
            FormattableString.Invariant($"""/tenant == "{NameOf(tenant)}" and /status >= {ThresholdOf(tenant)}"""),
            Dialect.DataPrepper)),
    ];

    /// <summary>Events of which about one in six meets the threshold of its tenant.</summary>
    public Context[] CreateItems()
    {
        var random = new Random(Seed);
        var items = new Context[ItemCount];
        for (int index = 0; index < items.Length; index++)
        {
            int tenant = random.Next(count);
            ValueMap fields = (items[index] = Events.Create(random)).Event;
            fields["tenant"] = NameOf(tenant);
            fields["status"] = fields["status"].AsInt() + ThresholdOf(tenant) - UsualThreshold;
        }

        return items;
    }

    /// <summary>Throws unless a set gives each event's own tenant where it should, and nothing else.</summary>
    public void Check(Func<Context, Span<int>, int> match, Context[] items)
    {
        int[] matches = new int[count];
        foreach (Context item in items)
        {
            int tenant = int.Parse(item.Event["tenant"].AsString().AsSpan(1), provider: null);
            int[] expected = item.Event["status"].AsInt() >= ThresholdOf(tenant) ? [tenant] : [];
            if (!matches.AsSpan(0, match(item, matches)).SequenceEqual(expected))
            {
                throw new InvalidOperationException($"The set is wrong about {NameOf(tenant)}.");
            }
        }
    }

    private static string NameOf(int tenant) => FormattableString.Invariant($"t{tenant}");

    private int ThresholdOf(int tenant) => UsualThreshold + (distinctThresholds ? tenant : 0);
}
