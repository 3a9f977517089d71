using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Patterns;

/// <summary>A class with too many ranges for an emitted matcher to compare one by one, such as <c>\pL</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CharacterClass
{
    private readonly CodePointSet _set;

    private CharacterClass(CodePointSet set) => _set = set;

    /// <summary>Prepares a class from hexadecimal ranges, such as <c>41-5A 61-7A</c>.</summary>
    public static CharacterClass Create(string ranges) =>
        new(CodePointSet.Of(ranges.Split(' ').Select(UnicodeTables.ParseRange)));

    public bool Contains(int codePoint) => _set.Contains(codePoint);

    /// <summary>Writes a set as <see cref="Create"/> reads it.</summary>
    internal static string Describe(CodePointSet set) => string.Join(
        ' ',
        set.Ranges.Select(range => string.Create(CultureInfo.InvariantCulture, $"{range.First:X}-{range.Last:X}")));
}
