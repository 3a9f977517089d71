using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>How many keys <c>limit</c> leaves in a map, and which of them first.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KeyLimit
{
    private readonly long _limit;
    private readonly HashSet<string> _priorityKeys;

    private KeyLimit(long limit, string[] priorityKeys)
    {
        _limit = limit;
        _priorityKeys = [.. priorityKeys];
    }

    public static KeyLimit Prepare(
        [Literal(Minimum = 0)] long limit, [Literal] string[] priorityKeys, ErrorSink errors) =>
        limit >= priorityKeys.Length
            ? new KeyLimit(limit, priorityKeys)
            : errors.Fail<KeyLimit>("there are more priority keys than the limit allows");

    internal void Apply(ValueMap map)
    {
        if (map.Count <= _limit)
        {
            return;
        }

        long room = _limit - _priorityKeys.Count(key => map.IndexOf(key) >= 0);
        map.RemoveAll(_priorityKeys, (priorityKeys, key, _) => !priorityKeys.Contains(key) && --room < 0);
    }
}
