using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>A constant path to a field, and what operators do there. The empty path is the record itself.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlPath
{
    private readonly FieldKey[] _keys;

    private TqlPath(FieldKey[] keys) => _keys = keys;

    public static TqlPath Create(string[] names) => new(Array.ConvertAll(names, name => new FieldKey(name)));

    /// <summary>Removes the field, and fails if it is absent.</summary>
    public void Drop(ValueMap root, ErrorSink errors)
    {
        if (_keys.Length == 0)
        {
            root.Clear();
        }
        else if (Find(root, out int index) is { } parent)
        {
            parent.RemoveAt(index);
        }
        else
        {
            TqlAccess.Missing(ToString(), errors);
        }
    }

    /// <summary>Removes the field if it is null, and the null fields below it that are not in lists.</summary>
    public void DropNulls(ValueMap root)
    {
        if (_keys.Length == 0)
        {
            ShouldDrop(root);
        }
        else if (Find(root, out int index) is { } parent && ShouldDrop(parent.ValueAt(index)))
        {
            parent.RemoveAt(index);
        }
    }

    /// <summary>Replaces a value in the field and in those below it that are not in lists.</summary>
    public void Replace(Context context, Value what, Value with, ErrorSink errors)
    {
        var replacement = new Replacement(context, what, with, errors);
        if (_keys.Length == 0)
        {
            replacement.InFields(context.Event, depth: 1);
        }
        else if (Find(context.Event, out int index) is { } parent)
        {
            replacement.In(ref parent.ValueAt(index), _keys.Length);
        }
    }

    /// <summary>Sets the field, and puts it and the records that it needs before the other fields.</summary>
    public void Prepend(ValueMap root, Value value)
    {
        foreach (FieldKey key in _keys.AsSpan(..^1))
        {
            if (root.IndexOf(key) < 0)
            {
                root.Prepend(key.Name, Value.Null);
            }

            root = TqlWrites.Enter(root, key);
        }

        root.Remove(_keys[^1].Name);
        root.Prepend(_keys[^1].Name, value);
    }

    /// <summary>Sets the field of a path that is not empty.</summary>
    public void Set(ValueMap root, Value value)
    {
        foreach (FieldKey key in _keys.AsSpan(..^1))
        {
            root = TqlWrites.Enter(root, key);
        }

        root[_keys[^1]] = value;
    }

    public override string ToString() => string.Join('.', _keys);

    /// <summary>Says whether a field is null, having cleaned it if it is a record.</summary>
    private static bool ShouldDrop(Value field)
    {
        if (field.TryGetMap(out ValueMap? record))
        {
            record.RemoveAll(state: 0, static (_, _, inner) => ShouldDrop(inner));
        }

        return field.IsNull;
    }

    /// <summary>The record that holds the field, or null if there is no such field.</summary>
    private ValueMap? Find(ValueMap root, out int index)
    {
        ValueMap? parent = root;
        for (int level = 0; parent is not null && level < _keys.Length - 1; level++)
        {
            parent = parent[_keys[level]].Reference as ValueMap;
        }

        index = parent?.IndexOf(_keys[^1]) ?? -1;
        return index < 0 ? null : parent;
    }

    private readonly struct Replacement(Context context, Value what, Value with, ErrorSink errors)
    {
        public void In(ref Value field, int depth)
        {
            if (TqlRelations.Matches(field, what))
            {
                field = TqlBudget.Admit(context, with, depth, errors).DeepCopy();
            }
            else if (field.TryGetMap(out ValueMap? record))
            {
                InFields(record, depth + 1);
            }
        }

        public void InFields(ValueMap record, int depth)
        {
            for (int index = 0; index < record.Count; index++)
            {
                In(ref record.ValueAt(index), depth);
            }
        }
    }
}
