namespace Rulec;

/// <summary>
/// How a function reports bad data. Give the function a parameter of this type, which rules do not see. After a
/// failure the rule stops or goes on, as its dialect says.
/// </summary>
public readonly struct ErrorSink
{
    private readonly Context _context;

    internal ErrorSink(Context context) => _context = context;

    /// <summary>Whether the current call has already failed.</summary>
    public bool HasFailed => _context.PendingFailure is not null;

    internal Context Context => _context;

    internal RuleLimits Limits => _context.Limits;

    /// <summary>Fails the current call, and gives a null for it to return. The first message is kept.</summary>
    public Value Fail(string message) => Fail<Value>(message);

    /// <summary>Fails the current call, and gives a default for it to return. The first message is kept.</summary>
    public T Fail<T>(string message)
    {
        _context.PendingFailure ??= message ?? throw new ArgumentNullException(nameof(message));
        return default!;
    }
}
