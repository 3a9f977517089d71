using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Objects;

/// <summary>The names that JSON has for the members of an enum. Any other value is its number.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EnumTexts
{
    private readonly Dictionary<long, string> _names = [];
    private readonly Dictionary<string, long> _numbers = new(StringComparer.OrdinalIgnoreCase);

    private EnumTexts()
    {
    }

    public static EnumTexts Create(long[] numbers, string[] names)
    {
        var texts = new EnumTexts();
        foreach ((long number, string name) in numbers.Zip(names))
        {
            texts._names.TryAdd(number, name);
            texts._numbers.TryAdd(name, number);
        }

        return texts;
    }

    public string? NameOf(long number) => _names.GetValueOrDefault(number);

    /// <summary>The number of a name, and any other value as it is.</summary>
    public Value NumberOf(Value value, ErrorSink errors)
    {
        if (!value.TryGetString(out string? name))
        {
            return value;
        }

        return _numbers.TryGetValue(name, out long number) ? number : errors.Fail("the enum has no such member");
    }
}
