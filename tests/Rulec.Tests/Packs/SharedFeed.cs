namespace Rulec.Tests.Packs;

/// <summary>Packs when the first test asks, and deletes the packages after the last.</summary>
[SetUpFixture]
internal sealed class SharedFeed
{
    private static readonly Lazy<LocalFeed> Feed = new(() => new LocalFeed());

    public static LocalFeed Value => Feed.Value;

    [OneTimeTearDown]
    public static void Delete()
    {
        if (Feed.IsValueCreated)
        {
            Feed.Value.Dispose();
        }
    }
}
