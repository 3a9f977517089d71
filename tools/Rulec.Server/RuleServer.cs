using Rulec.Hosting.Reloading;
using Rulec.Runtime.Otlp;
using Rulec.Server.Cluster;
using Rulec.Server.Exporting;
using Rulec.Server.Judging;
using Rulec.Server.Pipelines;
using Rulec.Server.Receiving;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server;

/// <summary>
/// Puts the parts together, starts them, follows the edits of the rules, and stops the parts in order.
/// </summary>
internal sealed class RuleServer : IAsyncDisposable
{
    private static readonly TimeSpan ReloadInterval = TimeSpan.FromSeconds(1);

    private readonly ServerOptions _options;
    private readonly Log _log;
    private readonly Metrics _metrics = new();
    private readonly Reloader _file;
    private readonly Reloader? _judgeRules;
    private readonly string _fixedSettings;
    private readonly string[] _receiverNames;
    private readonly Dictionary<string, Exporter> _exporters;
    private readonly SignalOutput _signals;
    private readonly Judge? _judge;
    private readonly Gateway _gateway;
    private readonly List<WebHost> _receivers;
    private readonly List<WebHost> _statusPages;
    private volatile PipelineSet _pipelines;

    /// <summary>Checks and compiles everything. No port is opened, and no file is written.</summary>
    /// <exception cref="StartException">Something is wrong.</exception>
    public RuleServer(ServerOptions options, TextWriter output, Log log)
    {
        (_options, _log) = (options, log);
        _file = Follow(options.File);
        var file = new ServerFile(_file.First[0], options, log);
        _fixedSettings = file.DescribeFixedSettings();
        _receiverNames = [.. file.Receivers.Select(receiver => receiver.Name)];
        _exporters = ExporterReader.Read(file, options.Judge?.SignalsTo, _metrics, log);
        _pipelines = Join(file);
        _signals = new SignalOutput(output, () => _pipelines.ForSignals, log);
        if (options.Judge is { } judge)
        {
            _judgeRules = Follow(judge.Rules);
            _judge = new Judge(
                _judgeRules.First[0], options, handler => CreateStore(judge, handler), _signals, _metrics, log);
        }

        _gateway = new Gateway(options.MaxRequests, () => _pipelines, _judge, _metrics, log);
        _receivers = new ReceiverReader(file, _gateway).Read();
        _statusPages = new StatusReader(file, _gateway).Read(options.Admin);
        file.Report();
    }

    /// <summary>Serves until it is told to stop, drains, and says whether nothing was lost.</summary>
    /// <exception cref="StartException">A port or a file cannot be opened.</exception>
    public async Task<bool> RunAsync(CancellationToken stopping)
    {
        await StartAsync();
        using (Watch(_file, Reload))
        using (_judge is null ? null : Watch(_judgeRules!, _judge.Reload))
        {
            _log.Info("ready");
            Task stopped = Task.Delay(Timeout.Infinite, stopping);
            await Task.WhenAny(stopped, _signals.Broken, _judge?.Store.Running ?? stopped);
        }

        return await DrainAsync() && !_signals.Broken.IsCompleted;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (WebHost host in _receivers.Concat(_statusPages))
        {
            await host.DisposeAsync();
        }

        await (_judge?.Store.DisposeAsync() ?? ValueTask.CompletedTask);
        foreach (Exporter exporter in _exporters.Values)
        {
            exporter.Dispose();
        }
    }

    private async Task StartAsync()
    {
        foreach (Exporter exporter in _exporters.Values)
        {
            exporter.Open();
        }

        await (_judge?.Store.StartAsync() ?? Task.CompletedTask);
        foreach (WebHost host in _receivers.Concat(_statusPages))
        {
            await host.StartAsync(_log);
        }
    }

    private async Task<bool> DrainAsync()
    {
        _gateway.IsDraining = true;
        _judge?.Store.Close();
        _log.Info("draining");
        using var deadline = new CancellationTokenSource(_options.DrainTimeout);
        await Task.WhenAll(_receivers.Select(receiver => receiver.StopAsync(deadline.Token)));
        if (deadline.IsCancellationRequested)
        {
            _log.Warn("--drain-timeout has passed, so the requests in flight are cut off, and not acknowledged");
        }

        bool isComplete = _judge is null || await _judge.Store.StopAsync(deadline.Token);
        if (!isComplete)
        {
            _log.Error("some signals could not be printed or exported before the end");
        }

        await Task.WhenAll(_statusPages.Select(pages => pages.StopAsync(deadline.Token)));
        _log.Info("stopped");
        return isComplete;
    }

    private ITraceStore CreateStore(JudgeOptions judge, TraceHandler handler) => judge.Cluster is { } node
        ? new ClusterStore(judge, node, handler, _log)
        : new LocalStore(judge, handler);

    private Reloader Follow(string path) => new(new FileOrigin(path, ReloadInterval, _options.Compile));

    private IDisposable Watch(Reloader reloader, Action<RuleText> load)
    {
        string name = Path.GetFileName(reloader.First[0].FileName);
        (Counter loaded, Counter rejected) =
            (_metrics.Count(Family.Reloads, name, "loaded"), _metrics.Count(Family.Reloads, name, "rejected"));
        return reloader.Watch(
            texts =>
            {
                load(texts[0]);
                loaded.Add();
                _log.Info($"reloaded '{name}'");
            },
            problem =>
            {
                rejected.Add();
                _log.Error($"an edit of '{name}' was not loaded, and the old rules stay: {problem.Message}");
            });
    }

    private void Reload(RuleText text)
    {
        var file = new ServerFile(text, _options, _log);
        if (file.Receivers.FirstOrDefault(receiver => !_receiverNames.Contains(receiver.Name)) is { } added)
        {
            throw new StartException($"the receiver '{added.Name}' is new, and needs a restart");
        }

        _pipelines = Join(file);
        if (file.DescribeFixedSettings() != _fixedSettings)
        {
            _log.Warn("the settings of receivers, exporters, extensions and telemetry change only at a restart");
        }
    }

    private PipelineSet Join(ServerFile file)
    {
        var pipelines = new PipelineSet(file, _exporters, _options.Judge?.SignalsTo, _metrics, _log);
        if (!file.Receivers.Any())
        {
            throw new StartException("no pipeline has an otlp receiver");
        }

        return _options.Judge is null
            || file.Receivers.Any(each => pipelines.Find(each.Name, Signal.Traces) is not null)
            ? pipelines
            : throw new StartException("--judge needs a pipeline of traces with an otlp receiver");
    }
}
