namespace Rulec.Tooling.Tailing;

/// <summary>A server that takes metrics.</summary>
internal interface IPushTarget
{
    /// <summary>What it is and where, for messages.</summary>
    string Name { get; }

    /// <summary>Sends all the readings. It throws if the server cannot be reached, or refuses any.</summary>
    Task PushAsync(IEnumerable<Reading> readings, CancellationToken cancel);
}
