using Rulec.Server.Protocol;

namespace Rulec.Server.Pipelines;

/// <summary>
/// A step of the pipelines. It takes bytes, so nothing that it changes can reach another step's data.
/// </summary>
internal interface IConsumer
{
    /// <summary>Whether any way leads from here to an exporter.</summary>
    bool Delivers { get; }

    /// <exception cref="RefusalException">The bytes are not a request.</exception>
    void Consume(ReadOnlySpan<byte> bytes, Journey journey);
}

/// <summary>Gives the same data to several steps, as a receiver, a route and the <c>forward</c> connector do.</summary>
internal sealed class FanOut(IEnumerable<IConsumer> consumers) : IConsumer
{
    private readonly IConsumer[] _consumers = [.. consumers.Where(consumer => consumer.Delivers)];

    public bool Delivers => _consumers.Length > 0;

    public void Consume(ReadOnlySpan<byte> bytes, Journey journey)
    {
        if (!Delivers)
        {
            journey.Fail(Outcome.NotServed($"no pipeline takes these {journey.Service.Name} to an exporter"));
        }

        foreach (IConsumer consumer in _consumers)
        {
            consumer.Consume(bytes, journey);
        }
    }
}
