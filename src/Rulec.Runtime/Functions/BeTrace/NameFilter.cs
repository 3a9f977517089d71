using System.Collections;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>
/// Tells from its length and its ends that a name is not among some. Most spans are of no interest to a rule, and this
/// passes over them without hashing.
/// </summary>
internal sealed class NameFilter
{
    private const int Size = 4096;
    private const int Stride = 37;

    private readonly BitArray _isTaken = new(Size);

    public void Add(string name) => _isTaken[PlaceOf(name)] = true;

    public bool MayHave(string name) => _isTaken[PlaceOf(name)];

    private static int PlaceOf(string name) =>
        name.Length == 0 ? 0 : ((((name.Length * Stride) + name[0]) * Stride) + name[^1]) & (Size - 1);
}
