using System.Globalization;

namespace Rulec;

// OpenTelemetry exports a decimal or an enum as text, and so that is what a rule gets. But its author, who logged a
// number, may well compare it with one. Such a text keeps that number, and is in every other way like any text.
public readonly partial struct Value
{
    private const long SpellsNumber = 1 << 8;
    private const long NamesNumber = 1 << 9;
    private const int NamedNumberShift = 32;

    /// <summary>The digits of a number.</summary>
    internal static Value FromNumeral(string digits) => new(digits, (long)ValueKind.String | SpellsNumber);

    /// <summary>The name of a number, such as that of an enum's member.</summary>
    internal static Value FromNamedNumber(string name, int number) =>
        new(name, (long)ValueKind.String | NamesNumber | ((long)number << NamedNumberShift));

    /// <summary>Gets the number that a text stands for, if it was made with one.</summary>
    internal bool TryGetNumberOfText(out Value number)
    {
        number = _reference switch
        {
            string when (_bits & NamesNumber) != 0 => _bits >> NamedNumberShift,
            string digits when (_bits & SpellsNumber) != 0 => ParseNumeral(digits),
            _ => Null,
        };
        return !number.IsNull;
    }

    private static Value ParseNumeral(string digits) =>
        long.TryParse(digits, CultureInfo.InvariantCulture, out long whole)
            ? (Value)whole
            : (Value)double.Parse(digits, CultureInfo.InvariantCulture);
}
