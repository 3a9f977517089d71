using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The name of a field in a processor's settings: a JSON pointer whose first slash is optional.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EventKey
{
    private readonly string _text;

    private EventKey(string text, string[] steps) => (_text, Steps) = (text, steps);

    /// <summary>The keys on the way to the field. None stands for the whole event.</summary>
    internal string[] Steps { get; }

    public static EventKey Parse(string text)
    {
        string path = text.StartsWith('/') ? text[1..] : text;
        path = path.EndsWith('/') ? path[..^1] : path;
        return new EventKey(text, path.Length == 0 ? [] : Array.ConvertAll(path.Split('/'), Unescape));
    }

    /// <summary>Whether the event has the field, even if that is null.</summary>
    public bool IsIn(ValueMap fields) => TryFollow(fields, Steps.Length, out _);

    /// <summary>Sets the field to a copy of a value, and makes the objects on the way to it.</summary>
    public void Put(ValueMap fields, Value value, ErrorSink errors)
    {
        long room = errors.Limits.ValueBytes;
        if (!Fits(value, errors.Limits.UsableDepth - Steps.Length, ref room))
        {
            errors.Fail($"'{_text}' would be too large, or nest too deeply");
            return;
        }

        // The value may hold the very objects that are about to change.
        Value copy = value.DeepCopy();
        Value parent = fields;
        for (int step = 0; step < Steps.Length - 1; step++)
        {
            parent = OpenChild(parent, Steps[step]);
        }

        if (Steps.Length == 0 || !TrySet(parent, Steps[^1], copy))
        {
            errors.Fail($"'{_text}' cannot be set, because no object or array has a place for it");
        }
    }

    /// <summary>Adds to the field, which becomes an array if it is not one.</summary>
    public void Append(ValueMap fields, Value value, ErrorSink errors) =>
        Put(fields, ProcessorSteps.Joined(Get(fields), [value]), errors);

    public void Delete(ValueMap fields, ErrorSink errors)
    {
        Value parent = Value.Null;
        if (Steps.Length > 0 && !TryFollow(fields, Steps.Length - 1, out parent))
        {
            return;
        }

        if (parent.TryGetMap(out ValueMap? map))
        {
            map.Remove(Steps[^1]);
        }
        else
        {
            errors.Fail($"'{_text}' cannot be deleted, because it is not a field of an object");
        }
    }

    internal Value Get(ValueMap fields) => TryFollow(fields, Steps.Length, out Value value) ? value : Value.Null;

    /// <summary>Whether a value is within some levels, and about some bytes.</summary>
    private static bool Fits(Value value, int levels, ref long room)
    {
        const int BytesPerValue = 32;
        room -= BytesPerValue + (value.TryGetString(out string? text) ? text.Length : 0);
        IEnumerable<Value>? children = value.Reference switch
        {
            ValueMap map => map.Select(static entry => entry.Value),
            List<Value> list => list,
            _ => null,
        };
        if (levels < (children is null ? 0 : 1))
        {
            return false;
        }

        foreach (Value child in children ?? [])
        {
            if (!Fits(child, levels - 1, ref room))
            {
                return false;
            }
        }

        return room >= 0;
    }

    private static string Unescape(string step) =>
        step.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal);

    private static int? IndexOf(string step) =>
        int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? index : null;

    private static bool TryGetChild(Value parent, string step, out Value child)
    {
        child = Value.Null;
        if (parent.TryGetList(out List<Value>? list) && IndexOf(step) is { } index && index < list.Count)
        {
            child = list[index];
            return true;
        }

        return parent.TryGetMap(out ValueMap? map) && map.TryGetValue(step, out child);
    }

    /// <summary>The child on the way to a field. An array grows by one object, and by no more.</summary>
    private static Value OpenChild(Value parent, string step)
    {
        if (TryGetChild(parent, step, out Value child) && (parent.Kind == ValueKind.Map || child.Kind == ValueKind.Map))
        {
            return child;
        }

        child = new ValueMap();
        if (parent.TryGetList(out List<Value>? list) && IndexOf(step) == list.Count)
        {
            list.Add(child);
        }

        return TrySet(parent, step, child) ? child : Value.Null;
    }

    private static bool TrySet(Value parent, string step, Value value)
    {
        if (parent.TryGetMap(out ValueMap? map))
        {
            map[step] = value;
            return true;
        }

        if (parent.TryGetList(out List<Value>? list) && IndexOf(step) is { } index && index < list.Count)
        {
            list[index] = value;
            return true;
        }

        return false;
    }

    private bool TryFollow(ValueMap fields, int count, out Value reached)
    {
        reached = fields;
        foreach (string step in Steps.AsSpan(0, count))
        {
            if (!TryGetChild(reached, step, out reached))
            {
                return false;
            }
        }

        return true;
    }
}
