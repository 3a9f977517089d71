using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server.Cluster;

/// <summary>
/// Keeps this node in the Orleans cluster. Where Orleans would end the process, as when the others have taken the node
/// for dead, the node joins again instead, and takes spans all the while.
/// </summary>
internal sealed class Membership(NodeOptions options, ShardWork work, Log log) : IFatalErrorHandler
{
    private const string ClusterId = "rulec";

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(5);

    private volatile TaskCompletionSource _ended = new();
    private volatile IGrainFactory? _grains;

    /// <summary>The way to the homes, or null while this node is not a member.</summary>
    public IGrainFactory? Grains => _grains;

    /// <exception cref="StartException">Another program has the port, which no retry would mend.</exception>
    public void CheckPort()
    {
        try
        {
            using var socket = new Socket(options.Node.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(options.Node);
        }
        catch (SocketException problem)
        {
            throw new StartException($"the cluster's port cannot listen on {options.Node}: {problem.Message}");
        }
    }

    public void Rejoin() => _ended.TrySetResult();

    public async Task RunAsync(Func<bool> isRedisReady, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            if (isRedisReady())
            {
                await BeMemberAsync(stopping);
            }

            await Task.Delay(RetryDelay, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    bool IFatalErrorHandler.IsUnexpected(Exception exception) => true;

    void IFatalErrorHandler.OnFatalException(object? sender, string? context, Exception? exception) => Rejoin();

    private static async Task LeaveAsync(IHost silo)
    {
        using var timeout = new CancellationTokenSource(LeaveTimeout);
        Task left = Task.Run(async () =>
        {
            await silo.StopAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await ((IAsyncDisposable)silo).DisposeAsync();
        });

        // Without Redis a node cannot say that it leaves, and the others find that out for themselves.
        await left.WaitAsync(2 * LeaveTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task BeMemberAsync(CancellationToken stopping)
    {
        _ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        IHost silo = CreateSilo();
        try
        {
            await silo.StartAsync(stopping).WaitAsync(stopping);
            _grains = silo.Services.GetRequiredService<IGrainFactory>();
            log.Info($"joined the cluster as {options.Node}");
            await _ended.Task.WaitAsync(stopping);
            log.Warn("this node is no longer a member of the cluster, and joins again");
        }
        catch (Exception problem) when (!stopping.IsCancellationRequested)
        {
            log.WarnSeldom("the cluster cannot be joined yet:", problem.GetBaseException().GetType().Name);
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            // The node leaves below.
        }

        _grains = null;
        await LeaveAsync(silo);
    }

    private IHost CreateSilo()
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.UseOrleans(silo => silo
            .UseRedisClustering(redis => redis.ConfigurationOptions = RedisSession.OptionsOf(options))
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = ClusterId)
            .Configure<EndpointOptions>(Listen)
            .Configure<ClusterMembershipOptions>(DetectDeathsSoon)
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(10)));
        builder.Services.AddSingleton(work).AddSingleton<IFatalErrorHandler>(
            this).AddSingleton<IHostLifetime, NoLifetime>();
        return builder.Build();
    }

    private void Listen(EndpointOptions endpoint)
    {
        (endpoint.AdvertisedIPAddress, endpoint.SiloPort) = (options.Node.Address, options.Node.Port);
        endpoint.SiloListeningEndpoint = options.Node;
        endpoint.GatewayPort = 0;
    }

    // To take a slow node for dead costs only a repeated signal, so these are much shorter than Orleans's own.
    private static void DetectDeathsSoon(ClusterMembershipOptions membership)
    {
        membership.ProbeTimeout = TimeSpan.FromSeconds(2);
        membership.TableRefreshTimeout = TimeSpan.FromSeconds(3);
        membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(3);
        membership.MaxJoinAttemptTime = TimeSpan.FromSeconds(30);
        membership.DefunctSiloExpiration = TimeSpan.FromHours(1);
    }
}
