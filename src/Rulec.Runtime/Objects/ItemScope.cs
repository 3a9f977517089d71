using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Objects;

/// <summary>
/// Puts a caller's object on a context for one run. A struct goes into a box that the context reuses.
/// </summary>
internal readonly ref struct ItemScope<T>
{
    private readonly Context _context;

    // A user's function may run another rule on the context that it is given.
    private readonly object? _outerItem;
    private readonly T? _outerStruct;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ItemScope(Context context, T item)
    {
        _context = context;
        if (typeof(T).IsValueType)
        {
            StructBox box = context.Scratch<StructBox>();
            (_outerStruct, box.Item) = (box.Item, item);
        }
        else
        {
            (_outerItem, context.Item) = (context.Item, item);
        }
    }

    /// <summary>Says whether a rule can run on an item. Null is no object, and is recorded as an error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Admits(T item, Context context)
    {
        ArgumentNullException.ThrowIfNull(context);
        if (item is null)
        {
            context.Record(new RuleError(Severity.Error, "the item is null", span: default));
        }

        return item is not null;
    }

    // Only code that was compiled for this type runs inside the scope, so it needs no cast.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Current(Context context) =>
        typeof(T).IsValueType ? context.Scratch<StructBox>().Item! : Unsafe.As<object?, T>(ref context.Item);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (typeof(T).IsValueType)
        {
            _context.Scratch<StructBox>().Item = _outerStruct;
        }
        else
        {
            _context.Item = _outerItem;
        }
    }

    private sealed class StructBox : IScratch<Context, StructBox>
    {
        public T? Item { get; set; }

        public static StructBox Create(Context owner) => new();
    }
}
