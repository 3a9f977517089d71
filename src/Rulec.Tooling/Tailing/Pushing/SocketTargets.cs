using System.Net.Sockets;
using System.Text;
using Rulec.Tooling.Following;

namespace Rulec.Tooling.Tailing;

/// <summary>Carbon's plain text protocol, over TCP.</summary>
internal sealed class GraphiteTarget(SocketName address, string prefix) : IPushTarget
{
    public string Name => $"Graphite at {address.Address}";

    public async Task PushAsync(IEnumerable<Reading> readings, CancellationToken cancel)
    {
        string text = string.Concat(readings.SelectMany(reading => LineFormats.Graphite(reading, prefix)));
        await using var stream = new NetworkStream(await address.ConnectAsync(cancel), ownsSocket: true);
        await stream.WriteAsync(Encoding.UTF8.GetBytes(text), cancel);
    }
}

/// <summary>A UDP datagram for each series.</summary>
internal sealed class StatsdTarget(SocketName address, string prefix) : IPushTarget
{
    private const int LongestDatagram = 65_507;

    public string Name => $"StatsD at {address.Address}";

    public async Task PushAsync(IEnumerable<Reading> readings, CancellationToken cancel)
    {
        using Socket socket = await address.ConnectAsync(cancel);
        string? tooLong = null;
        foreach (Reading reading in readings)
        {
            byte[] datagram = Encoding.UTF8.GetBytes(LineFormats.Statsd(reading, prefix));
            if (datagram.Length > LongestDatagram)
            {
                tooLong = reading.Metric.Name;
            }
            else
            {
                await socket.SendAsync(datagram, cancel);
            }
        }

        if (tooLong is not null)
        {
            throw new IOException($"a series of '{tooLong}' has labels that are too long for a datagram");
        }
    }
}

/// <summary>The commands of collectd's <c>unixsock</c> plugin.</summary>
internal sealed class CollectdTarget(SocketName address, string prefix, TimeSpan interval) : IPushTarget
{
    public string Name => $"collectd at {address.Address}";

    public async Task PushAsync(IEnumerable<Reading> readings, CancellationToken cancel)
    {
        string[] commands = [.. readings.Select(reading => LineFormats.Collectd(reading, prefix, interval))];
        await using var stream = new NetworkStream(await address.ConnectAsync(cancel), ownsSocket: true);

        // collectd answers each command, and reads no more while its answers are not read.
        Task<string?> refusal = FindRefusalAsync(stream, commands.Length, cancel);
        await stream.WriteAsync(Encoding.UTF8.GetBytes(string.Concat(commands)), cancel);
        stream.Socket.Shutdown(SocketShutdown.Send);
        if (await refusal is { } answer)
        {
            throw new IOException($"it refused a value: {answer}");
        }
    }

    /// <summary>Reads the answers, and gives the first whose status is negative.</summary>
    private static async Task<string?> FindRefusalAsync(Stream stream, int count, CancellationToken cancel)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        string? refusal = null;
        for (int index = 0; index < count && await reader.ReadLineAsync(cancel) is { } answer; index++)
        {
            refusal ??= answer.StartsWith('-') ? answer : null;
        }

        return refusal;
    }
}
