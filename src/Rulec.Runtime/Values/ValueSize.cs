using System.Runtime.CompilerServices;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Values;

/// <summary>About the bytes that a value would take if it shared nothing.</summary>
internal static class ValueSize
{
    public const long OfItem = 16;

    /// <summary>The size without the parts.</summary>
    public static long Own(Value value) => value.Reference switch
    {
        ScalarTag { Digits: { } digits } => digits.Length,
        null or ScalarTag => 0,
        string text => sizeof(char) * (long)text.Length,
        ValueMap record => OfItem * 2 * (record.Count + 2L),
        List<Value> list => OfItem * (list.Count + 2L),
        byte[] bytes => bytes.Length,
        SecretValue secret => sizeof(char) * secret.Size,
        UnreadJson unread => sizeof(char) * (long)unread.Length,
        _ => OfItem,
    };

    /// <summary>The size with all the parts. Counting stops soon after it has passed a limit.</summary>
    public static long Whole(Value value, long limit, int depth = 0)
    {
        long size = Own(value);
        if (value.Kind is not (ValueKind.List or ValueKind.Map))
        {
            return size;
        }

        if (depth >= RuleLimits.UsualDepth && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return size;
        }

        if (value.TryGetMap(out ValueMap? map))
        {
            for (int index = 0; index < map.Count && size <= limit; index++)
            {
                size += map.KeyAt(index).Length + Whole(map.ValueAt(index), limit - size, depth + 1);
            }
        }
        else if (value.TryGetList(out List<Value>? list))
        {
            for (int index = 0; index < list.Count && size <= limit; index++)
            {
                size += Whole(list[index], limit - size, depth + 1);
            }
        }

        return size;
    }
}
