using System.Text;
using System.Text.Unicode;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Services.Editing;

/// <summary>Passes every text that a value would put on the wire through a change, however deep it lies.</summary>
internal static class TagTexts
{
    /// <summary>The changed tag, or the same object if nothing changes.</summary>
    public static object? Replace(object? tag, Func<string, string> change)
    {
        Value value = tag is ISpanFormattable ? TagValues.ToText(tag) : TagValues.ToValue(tag);
        Value replaced = Replace(value, change, withNumbers: true);
        return replaced == value ? tag : TagValues.ToTag(replaced, tag);
    }

    public static Value Replace(Value value, Func<string, string> change, bool withNumbers)
    {
        switch (value.Kind)
        {
            case ValueKind.List:
                return value.AsList().ConvertAll(item => Replace(item, change, withNumbers));
            case ValueKind.Map:
                ValueMap entries = [];
                foreach ((string key, Value item) in value.AsMap())
                {
                    entries[change(key)] = Replace(item, change, withNumbers);
                }

                return entries;
            case ValueKind.Bytes:
                Encoding encoding = Utf8.IsValid(value.AsBytes()) ? Encoding.UTF8 : Encoding.Latin1;
                return encoding.GetBytes(change(encoding.GetString(value.AsBytes())));
            case ValueKind.String:
            case ValueKind.Int or ValueKind.Double when withNumbers:
                string text = OttlText.Display(value);
                string replaced = change(text);
                return replaced == text ? value : replaced;
            default:
                return value;
        }
    }
}
