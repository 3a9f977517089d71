namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>Java's number types. Two operands are promoted to the later of theirs.</summary>
internal enum NumberType
{
    Int32,
    Int64,
    Float32,
    Float64,

    /// <summary>Not a number. It comes last, so that promotion with it gives it.</summary>
    None,
}
