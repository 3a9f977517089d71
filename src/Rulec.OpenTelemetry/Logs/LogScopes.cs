using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using OpenTelemetry.Logs;
using Rulec.Services.Editing;

namespace Rulec.Services.Logs;

/// <summary>
/// Turns scopes into attributes, as the OTLP exporter would. The SDK's own scopes can be neither changed nor removed,
/// so it is told to leave them out. This is a log provider only so that the logger factory gives it the scopes.
/// </summary>
internal sealed class LogScopes : ILoggerProvider, ISupportExternalScope
{
    private IExternalScopeProvider? _scopes;
    private bool _areWanted;

    /// <summary>
    /// Also has messages formatted: a template alone would hide from a rule what its arguments spell.
    /// </summary>
    public static void Register(IServiceCollection services)
    {
        services.AddSingleton(_ => new LogScopes());
        services.AddSingleton<ILoggerProvider>(built => built.GetRequiredService<LogScopes>());
        services.AddOptions<OpenTelemetryLoggerOptions>()
            .PostConfigure<LogScopes>((options, scopes) =>
            {
                scopes._areWanted |= options.IncludeScopes;
                options.IncludeScopes = false;
                options.IncludeFormattedMessage = true;
            })
            .Validate(
                options => options is { IncludeScopes: false, IncludeFormattedMessage: true },
                "After AddRulec, PostConfigure must not change IncludeScopes or IncludeFormattedMessage: "
                + "text would pass the rules unseen. Set them with Configure.");
    }

    public void CopyTo(LogRecord record)
    {
        if (!_areWanted || _scopes is null)
        {
            return;
        }

        var space = Workspace.Take();
        try
        {
            RecordAttributes.Read(record, space.Pairs);
            int own = space.Pairs.Count;
            _scopes.ForEachScope(AddPairs, space.Pairs);
            if (space.Pairs.Count > own)
            {
                RecordAttributes.Write(record, space.Pairs);
            }
        }
        catch (Exception)
        {
            // A scope's collection was changed meanwhile. The record goes on without its scopes.
        }
        finally
        {
            space.Release();
        }
    }

    public ILogger CreateLogger(string categoryName) => NullLogger.Instance;

    public void SetScopeProvider(IExternalScopeProvider scopeProvider) => _scopes = scopeProvider;

    public void Dispose() => _scopes = null;

    private static void AddPairs(object? scope, List<KeyValuePair<string, object?>> pairs)
    {
        if (scope is not IEnumerable<KeyValuePair<string, object?>>)
        {
            return;
        }

        using var items = new LogRecordScope.Enumerator(scope);
        while (items.MoveNext())
        {
            if (items.Current.Key is not (null or "" or RecordAttributes.TemplateKey))
            {
                pairs.Add(items.Current);
            }
        }
    }
}
