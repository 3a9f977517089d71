using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>A constant list, prepared for <c>in</c>. It answers as <see cref="TqlRelations.In"/> does.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlSet
{
    private readonly HashSet<string> _strings = [];
    private readonly HashSet<Value> _others = new(TqlComparer.Instance);

    /// <summary>What the strings spell, for a member that is an address, a subnet, a time or a duration.</summary>
    private readonly HashSet<Value> _spelled = new(TqlComparer.Instance);

    private TqlSet()
    {
    }

    public static TqlSet Create(Value list)
    {
        var set = new TqlSet();
        foreach (Value item in list.AsList())
        {
            if (!item.TryGetString(out string? text))
            {
                set._others.Add(item);
            }
            else if (set._strings.Add(text) && TqlScanner.TryInferTyped(text, out Value typed))
            {
                set._spelled.Add(typed);
            }
        }

        return set;
    }

    public bool Contains(Value member) => member.TryGetString(out string? text)
        ? _strings.Contains(text) || (_others.Count > 0 && _others.Contains(TqlRelations.Interpret(member)))
        : _others.Contains(member) || _spelled.Contains(member);
}
