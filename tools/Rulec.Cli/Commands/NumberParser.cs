using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Rulec.Cli.Commands;

/// <summary>Reads the value of a numeric option. The library's own message for a bad one names a .NET type.</summary>
internal static class NumberParser
{
    public static T Parse<T>(ArgumentResult result)
        where T : struct, INumber<T>
    {
        string text = result.Tokens[0].Value;
        if (!T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T number))
        {
            result.AddError($"{((OptionResult)result.Parent!).Option.Name} cannot be '{text}'.");
        }

        return number;
    }
}
