using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>Makes the constants that IL has no literal for.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlLiterals
{
    public static Value UInt(long bits) => Value.FromUInt((ulong)bits);

    public static Value Time(long unixNanoseconds) => Value.FromTime(unixNanoseconds);

    public static Value Duration(long nanoseconds) => Value.FromDuration(nanoseconds);

    /// <summary>An address or a subnet.</summary>
    public static Value Network(string text) => TqlScanner.Infer(text);

    public static Value Blob(string hex) => Convert.FromHexString(hex);

    /// <summary>A secret that was written out, and not named.</summary>
    public static Value SecretText(string text) => SecretValue.Of(text).ToValue();

    public static Value List(Value[] items) => new List<Value>(items);

    public static Value Record(Value[] namesAndValues)
    {
        var record = new ValueMap(namesAndValues.Length / 2);
        for (int index = 0; index < namesAndValues.Length; index += 2)
        {
            record.Append(namesAndValues[index].AsString(), namesAndValues[index + 1]);
        }

        return record;
    }
}
