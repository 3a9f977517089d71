namespace Rulec.Runtime.Otlp;

/// <summary>Where statements keep values while they run on one item of telemetry.</summary>
internal static class ItemCache
{
    extension(Context context)
    {
        public ValueMap Cache => context.Scratch<Holder>().Values;
    }

    private sealed class Holder : IScratch<Context, Holder>
    {
        public ValueMap Values { get; } = [];

        public static Holder Create(Context owner) => new();
    }
}
