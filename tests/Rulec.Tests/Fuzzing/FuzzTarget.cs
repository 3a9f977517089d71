using System.Text;
using Rulec.Compiling;
using Rulec.Runtime.Otlp;

namespace Rulec.Tests.Fuzzing;

/// <summary>A part of the product that must survive any input. Rulec.Fuzz and the mutation tests drive it.</summary>
internal abstract class FuzzTarget
{
    private static readonly Dictionary<string, Func<FuzzTarget>> Factories = new(
    [
        .. Languages.All.Select(dialect => Entry(Languages.NameOf(dialect), () => new RuleTarget(dialect))),
        Entry("collector", () => new CollectorTarget()),
        Entry("patterns", () => new PatternTarget()),
        Entry("times", () => new TimeTarget()),
        Entry("readers", () => new ReaderTarget()),
        Entry("events", () => new EventTarget()),
        Entry("otlp-json", () => new OtlpTarget(OtlpEncoding.Json)),
        Entry("otlp-protobuf", () => new OtlpTarget(OtlpEncoding.Protobuf)),
        Entry("otlp-files", () => new OtlpFileTarget()),
        Entry("editor", () => new EditorTarget()),
        Entry("cases", () => new CaseTarget()),
    ]);

    public static IEnumerable<string> Names => Factories.Keys;

    /// <summary>Valid inputs to start from.</summary>
    public abstract IEnumerable<string> Seeds { get; }

    /// <summary>What makes bytes of the seeds and the words. With Latin-1 they can be any bytes.</summary>
    public virtual Encoding SeedEncoding => Encoding.UTF8;

    /// <summary>The keywords and names that inputs are made of.</summary>
    public abstract IEnumerable<string> Words { get; }

    /// <summary>Operands of every type, and at the edges of their ranges.</summary>
    public virtual IEnumerable<string> Operands => Words;

    public static FuzzTarget Named(string name) => Factories[name]();

    /// <summary>Any exception from this is a finding.</summary>
    /// <returns>Whether the product accepted the input.</returns>
    public virtual bool Run(byte[] input) => Run(Encoding.UTF8.GetString(input));

    /// <inheritdoc cref="Run(byte[])"/>
    public abstract bool Run(string input);

    protected static void RequireSame(string expected, string actual)
    {
        if (expected != actual)
        {
            const int Shown = 150;
            int start = Math.Max(0, expected.AsSpan().CommonPrefixLength(actual) - Shown);
            string Excerpt(string text) => string.Concat(text.Skip(start).Take(2 * Shown));
            throw new AssertionException($"The answers differ.\n- {Excerpt(expected)}\n+ {Excerpt(actual)}");
        }
    }

    private static KeyValuePair<string, Func<FuzzTarget>> Entry(string name, Func<FuzzTarget> create) =>
        new(name, create);
}
