namespace Rulec.Runtime.Functions.Tql;

/// <summary>
/// A number of the input that 64 bits cannot hold. It prints as it was written, and computes as a double.
/// </summary>
internal sealed record LargeNumber(string Digits, double Nearest)
{
    public override string ToString() => Digits;
}
