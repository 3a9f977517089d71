using System.Text;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Text.Printf;

// Writes each kind of value as Go writes the type that it stands for.
internal sealed partial class GoFormatter
{
    private const string Nil = "<nil>";

    private static string TypeOf(Value value) => value.Kind switch
    {
        ValueKind.Null => Nil,
        ValueKind.Bool => "bool",
        ValueKind.Int => "int64",
        ValueKind.UInt => "uint64",
        ValueKind.Double => "float64",
        ValueKind.String => "string",
        ValueKind.Bytes => "[]uint8",
        ValueKind.List => "[]interface {}",
        ValueKind.Map => "map[string]interface {}",
        ValueKind.Time => "time.Time",
        ValueKind.Duration => "time.Duration",
        _ => "interface {}",
    };

    /// <summary>The text of a value that has no parts, or null if the verb does not suit it.</summary>
    private static string? FormatScalar(Value value, Directive directive) => value.Kind switch
    {
        ValueKind.Null => directive.Letter is 'v' or 'T' ? directive.Pad(Nil) : null,
        ValueKind.Bool => directive.Letter is 't' or 'v' ? directive.Pad(value.AsBool() ? "true" : "false") : null,
        ValueKind.Int => IntegerVerbs.Format(value.AsInt(), directive),
        ValueKind.UInt => IntegerVerbs.FormatUnsigned(value.AsUInt(), directive),
        ValueKind.Double => FloatVerbs.Format(value.AsDouble(), directive),
        ValueKind.String => TextVerbs.Format(value.AsString(), directive),
        ValueKind.Time => TextVerbs.Format(ZonedInstant.Of(value).ToString(), directive),
        ValueKind.Duration when directive.IsGoSyntax => IntegerVerbs.Format(value.AsDuration(), directive),
        ValueKind.Duration => TextVerbs.Format(GoDuration.ToText(value.AsDuration()), directive)
            ?? IntegerVerbs.Format(value.AsDuration(), directive),
        _ => TextVerbs.Format(value.Reference?.ToString() ?? "", directive),
    };

    private void Write(Value value, Directive directive)
    {
        if (IsTooLong)
        {
            return;
        }

        if (directive.Letter == 'T' && !value.IsNull)
        {
            _output.Append(TextVerbs.Format(TypeOf(value), directive with { Verb = "s" }));
        }
        else if (value.TryGetList(out List<Value>? list))
        {
            WriteList(list, TypeOf(value), directive, item => WriteItem(item, directive));
        }
        else if (value.TryGetMap(out ValueMap? map))
        {
            WriteMap(map, directive);
        }
        else if (value.Reference is byte[] bytes)
        {
            WriteBytes(bytes, directive);
        }
        else
        {
            WriteScalar(value, TypeOf(value), directive);
        }
    }

    private void WriteScalar(Value value, string type, Directive directive)
    {
        if (FormatScalar(value, directive) is { } text)
        {
            _output.Append(text);
            return;
        }

        // Inside a mark Go shows a duration as the number that it is.
        _output.Append("%!").Append(directive.Verb).Append('(');
        WriteWithType(value.Kind == ValueKind.Duration ? value.AsDuration() : value, type, directive);
        _output.Append(')');
    }

    private void WriteWithType(Value value, string type, Directive directive)
    {
        _output.Append(type);
        if (!value.IsNull)
        {
            _output.Append('=');
            Write(value, directive with { Verb = "v" });
        }
    }

    private void WriteBytes(byte[] bytes, Directive directive)
    {
        switch (directive.Letter)
        {
            case 'x' or 'X':
                _output.Append(TextVerbs.FormatHex(bytes, directive));
                break;
            case 's' or 'q':
                _output.Append(TextVerbs.Format(Encoding.UTF8.GetString(bytes), directive));
                break;
            default:
                WriteList(bytes, "[]byte", directive, item => WriteScalar(Value.FromUInt(item), "uint8", directive));
                break;
        }
    }

    private void WriteList<T>(IReadOnlyList<T> items, string type, Directive directive, Action<T> writeItem)
    {
        _output.Append(directive.IsGoSyntax ? type + "{" : "[");
        for (int index = 0; index < items.Count && !IsTooLong; index++)
        {
            WriteSeparator(index, directive);
            writeItem(items[index]);
        }

        _output.Append(directive.IsGoSyntax ? '}' : ']');
    }

    private void WriteMap(ValueMap map, Directive directive)
    {
        _output.Append(directive.IsGoSyntax ? TypeOf(map) + "{" : "map[");
        string[] keys = map.SortedKeys();
        for (int index = 0; index < keys.Length; index++)
        {
            WriteSeparator(index, directive);
            Write(keys[index], directive);
            _output.Append(':');
            WriteItem(map[keys[index]], directive);
        }

        _output.Append(directive.IsGoSyntax ? '}' : ']');
    }

    private void WriteSeparator(int index, Directive directive)
    {
        if (index > 0)
        {
            _output.Append(directive.IsGoSyntax ? ", " : " ");
        }
    }

    private void WriteItem(Value item, Directive directive)
    {
        if (item.IsNull)
        {
            _output.Append(directive.IsGoSyntax ? "interface {}(nil)" : Nil);
        }
        else
        {
            Write(item, directive);
        }
    }
}
