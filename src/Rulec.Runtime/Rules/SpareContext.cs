using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Rules;

/// <summary>Lends this thread's context to a run whose caller gives none, and so sees none of its errors.</summary>
internal readonly ref struct SpareContext
{
    [ThreadStatic]
    private static Spare? _ofThread;

    private readonly Spare _spare;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SpareContext()
    {
        // A getter or a function may run another rule meanwhile.
        _spare = _ofThread is { IsLent: false } idle ? idle : _ofThread = new Spare();
        _spare.IsLent = true;
    }

    public Context Context => _spare.Context;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        _spare.Context.ForgetEvent();
        _spare.IsLent = false;
    }

    private sealed class Spare
    {
        public Context Context { get; } = new();

        public bool IsLent { get; set; }
    }
}
