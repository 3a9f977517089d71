using System.Collections.Concurrent;
using Rulec.Runtime.Text;

namespace Rulec.Server.Reporting;

/// <summary>Tells the operator what happens, a line at a time, and without any secret that it has been shown.</summary>
internal sealed class Log(TextWriter writer)
{
    // Shorter values, such as the name of a tenant, would be found in ordinary words.
    private const int ShortestSecret = 6;
    private const long RepeatMilliseconds = 30_000;

    private readonly TextWriter _writer = TextWriter.Synchronized(writer);
    private readonly ConcurrentDictionary<string, bool> _secrets = [];
    private readonly ConcurrentDictionary<string, long> _lastSaid = [];

    /// <summary>Takes texts out of another, as far as they are long enough to be secrets.</summary>
    public static string Mask(string text, IEnumerable<string> secrets) => secrets
        .Where(secret => secret.Length >= ShortestSecret)
        .OrderByDescending(secret => secret.Length)
        .Aggregate(text, (masked, secret) => masked.Replace(secret, "***", StringComparison.Ordinal));

    /// <summary>Keeps a value out of all later messages, and so its last word, which follows a scheme.</summary>
    public void Hide(string secret)
    {
        _secrets[secret] = true;
        _secrets[secret.Split(' ')[^1]] = true;
    }

    public string Mask(string text) => Mask(text, _secrets.Keys);

    public void Info(string message) => _writer.WriteLine(ControlCharacters.Escape(Mask(message)));

    public void Warn(string message) => Info($"warning: {message}");

    public void Error(string message) => Info($"error: {message}");

    /// <summary>Warns of what may happen to every request, at most twice a minute for one subject.</summary>
    public void WarnSeldom(string subject, string message)
    {
        long now = Environment.TickCount64;
        bool isDue = _lastSaid.TryGetValue(subject, out long last)
            ? now - last >= RepeatMilliseconds && _lastSaid.TryUpdate(subject, now, last)
            : _lastSaid.TryAdd(subject, now);
        if (isDue)
        {
            Warn($"{subject} {message}");
        }
    }

    /// <summary>Says where rules failed. An error's message is left out, since it may quote the item.</summary>
    public void RuleFailures(IReadOnlyList<RuleError> errors)
    {
        foreach (RuleError error in errors.DistinctBy(error => error.Span))
        {
            WarnSeldom($"the rule at {error.Span}", "failed on an item");
        }
    }

    /// <summary>Writes the user's own data as it is.</summary>
    public void Data(string text) => _writer.WriteLine(text);
}
