using Microsoft.Extensions.Hosting;

namespace Rulec.Server.Setup;

/// <summary>Keeps a host from stopping itself on SIGTERM, since the server stops its parts in order.</summary>
internal sealed class NoLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
