using System.Collections.Concurrent;
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Objects;

/// <summary>An entry of a collection, or the lack of one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Found<T>(T item)
{
    public bool IsPresent { get; } = true;

    public T Item { get; } = item;
}

/// <summary>The steps through a caller's objects that are the same for every type. The JIT inlines them away.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ObjectMembers
{
    /// <summary>The object that a typed rule is running on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Item<T>(Context context) => ItemScope<T>.Current(context);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNull<T>(T value) => value is null;

    public static bool IsDefault<T>(T value) => EqualityComparer<T>.Default.Equals(value, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasValue<T>(T? value)
        where T : struct => value.HasValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ValueOf<T>(T? value)
        where T : struct => value.GetValueOrDefault();

    public static T? ToNullable<T>(T value)
        where T : struct => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TTo Cast<TFrom, TTo>(TFrom value) => (TTo)(object)value!;

    public static T? ToObject<T>(Value value)
        where T : class => (T?)value.ToObject();

    public static T Create<T>()
        where T : new() => new();

    /// <summary>An integer, or an enum whose underlying type is <typeparamref name="TBits"/>, as a long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToLong<T, TBits>(T value)
        where TBits : IBinaryInteger<TBits> => long.CreateTruncating(Unsafe.BitCast<T, TBits>(value));

    /// <summary>The reverse of <see cref="ToLong"/>. It fails if the number does not fit.</summary>
    public static T FromValue<T, TBits>(Value value, ErrorSink errors)
        where TBits : IBinaryInteger<TBits>
    {
        Int128 number = ObjectWrites.ToInteger(value, errors);
        TBits bits = TBits.CreateTruncating(number);
        return Int128.CreateTruncating(bits) == number
            ? Unsafe.BitCast<TBits, T>(bits)
            : errors.Fail<T>(ObjectWrites.OutOfRange);
    }

    /// <summary>The item at an index, which counts from the end if it is negative.</summary>
    public static Found<T> At<T>(IEnumerable<T> items, long index)
    {
        if (items is IReadOnlyList<T> list)
        {
            long position = index < 0 ? index + list.Count : index;
            return (ulong)position < (ulong)list.Count ? new Found<T>(list[(int)position]) : default;
        }

        return index is >= -int.MaxValue and < int.MaxValue
            ? items.Select(item => new Found<T>(item)).ElementAtOrDefault(index < 0 ? ^(int)-index : (int)index)
            : default;
    }

    /// <summary>The entry whose key is spelled exactly so, as in JSON, whatever the dictionary's comparer.</summary>
    public static Found<T> Entry<T>(IEnumerable<KeyValuePair<string, T>> entries, string key)
    {
        if (entries is IReadOnlyDictionary<string, T> dictionary)
        {
            if (!dictionary.TryGetValue(key, out T? item))
            {
                return default;
            }

            if (IsOrdinal(dictionary))
            {
                return new Found<T>(item);
            }
        }

        foreach ((string name, T item) in entries)
        {
            if (name == key)
            {
                return new Found<T>(item);
            }
        }

        return default;
    }

    public static void SetEntry<T>(IDictionary<string, T> dictionary, string key, T item, ErrorSink errors)
    {
        if (dictionary.IsReadOnly)
        {
            errors.Fail("the dictionary is read-only");
            return;
        }

        dictionary[key] = item;
    }

    private static bool IsOrdinal<T>(IReadOnlyDictionary<string, T> dictionary)
    {
        IEqualityComparer<string>? comparer =
            (dictionary as Dictionary<string, T>)?.Comparer
                ?? (dictionary as ConcurrentDictionary<string, T>)?.Comparer;
        return comparer == EqualityComparer<string>.Default || comparer == StringComparer.Ordinal;
    }
}
