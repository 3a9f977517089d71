using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Rulec.Hosting.Reloading;

/// <summary>Tells the operator about rules, through the application's log or else the standard error.</summary>
internal class RuleLog(IServiceProvider services)
{
    public const string Category = "Rulec";

    protected IServiceProvider Services => services;

    // Only when there is something to say, since at the start the logger factory may be waiting for these rules.
    private ILogger? Logger => field ??= services.GetService<ILoggerFactory>()?.CreateLogger(Category);

    public void Warn(string message) => Write(LogLevel.Warning, message);

    public void Error(string message) => Write(LogLevel.Error, message);

    public void Reloaded(string rules) => Write(LogLevel.Information, $"Reloaded {rules}.");

    public void Rejected(string rules, string diagnostics) =>
        Error($"An edit of {rules} was not loaded. The old rules stay.\n{diagnostics}");

    protected virtual void Write(LogLevel level, string message)
    {
        if (!TryLog(level, message) && level >= LogLevel.Warning)
        {
            Console.Error.WriteLine($"{Category}: {message}");
        }
    }

    private bool TryLog(LogLevel level, string message)
    {
        try
        {
            ILogger? logger = Logger;
            logger?.Log(level, default, message, exception: null, static (text, _) => text);
            return logger is not null;
        }
        catch (Exception)
        {
            // The host is shutting down, or a log provider is broken.
            return false;
        }
    }
}
