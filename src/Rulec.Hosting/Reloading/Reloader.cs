namespace Rulec.Hosting.Reloading;

/// <summary>Reads the rules of an origin at the start, and offers each later edit of them once.</summary>
internal sealed class Reloader
{
    private readonly Lock _gate = new();
    private readonly IRuleOrigin _origin;
    private RuleText[] _lastRead;
    private RuleText[] _lastOffered;

    public Reloader(IRuleOrigin origin)
    {
        _origin = origin;
        First = _lastRead = _lastOffered = origin.Read();
    }

    public RuleText[] First { get; }

    /// <summary>Follows the origin until the result is disposed.</summary>
    /// <param name="load">Puts an edit in place, or throws and leaves the last good rules. Calls never overlap.</param>
    /// <param name="reject">Gets what <paramref name="load"/> threw.</param>
    public IDisposable Watch(Action<RuleText[]> load, Action<Exception> reject) => _origin.Subscribe(() =>
    {
        lock (_gate)
        {
            try
            {
                OfferEdit(load);
            }
            catch (Exception problem)
            {
                // On a timer's thread, any exception would end the process.
                reject(problem);
            }
        }
    });

    private void OfferEdit(Action<RuleText[]> load)
    {
        RuleText[] texts = _origin.Read();
        bool isSettled = !_origin.MayBeHalfWritten || texts.SequenceEqual(_lastRead);
        _lastRead = texts;
        if (isSettled && !texts.SequenceEqual(_lastOffered))
        {
            _lastOffered = texts;
            load(texts);
        }
    }
}
