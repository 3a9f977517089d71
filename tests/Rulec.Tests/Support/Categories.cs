namespace Rulec.Tests.Support;

/// <summary>The tests that a plain <c>dotnet test</c> leaves to <c>.ci/run</c>.</summary>
internal static class Categories
{
    /// <summary>They pack Rulec, and build and publish projects that use the packages.</summary>
    public const string Packages = nameof(Packages);

    /// <summary>They need many seconds each: huge inputs, load, or a wait on a peer.</summary>
    public const string Slow = nameof(Slow);
}
