namespace Rulec.Runtime.Text.Printf;

/// <summary>One <c>%</c> directive of Go's fmt: its flags, its sizes and its verb.</summary>
internal record struct Directive
{
    /// <summary>The letter that ends the directive, which a mistaken format may make any character.</summary>
    public string Verb { get; set; }

    /// <summary>The verb to switch on. No verb that means something needs more than one UTF-16 unit.</summary>
    public readonly char Letter => Verb[0];

    public int Width { get; set; }

    public int? Precision { get; set; }

    public bool Plus { get; set; }

    public bool Minus { get; set; }

    public bool Sharp { get; set; }

    public bool Space { get; set; }

    public bool Zero { get; set; }

    /// <summary>Whether this is <c>%#v</c>, which writes a value as Go source.</summary>
    public bool IsGoSyntax { get; set; }

    public readonly bool PadsWithZeros => Zero && !Minus;

    /// <summary>What goes before a number.</summary>
    public readonly string SignFor(bool isNegative) => (isNegative, Plus, Space) switch
    {
        (true, _, _) => "-",
        (_, true, _) => "+",
        (_, _, true) => " ",
        _ => "",
    };

    /// <summary>Fills the width, which counts code points, with zeros or spaces as the flags say.</summary>
    public readonly string Pad(string text) => Pad(text, PadsWithZeros ? '0' : ' ');

    public readonly string PadWithSpaces(string text) => Pad(text, ' ');

    private readonly string Pad(string text, char filler)
    {
        int length = Width == 0 ? 0 : Width + text.Length - Utf8Text.CodePointCount(text);
        return Minus ? text.PadRight(length) : text.PadLeft(length, filler);
    }
}
