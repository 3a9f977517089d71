namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>
/// How many of a gate's inputs hold, part of the way through a trace: if it ended now, whatever spans follow, and at
/// most. For a single input each is 0 or 1.
/// </summary>
internal readonly record struct Tally(int Now, int Surely, int Possibly)
{
    /// <summary>A term that does not hold yet.</summary>
    public static Tally Open => new(Now: 0, Surely: 0, Possibly: 1);

    /// <summary>What is added to an open term when it comes to hold, which it then does for good.</summary>
    public static Tally Reached => new(Now: 1, Surely: 1, Possibly: 0);

    public static Tally operator +(Tally left, Tally right) =>
        new(left.Now + right.Now, left.Surely + right.Surely, left.Possibly + right.Possibly);

    public static Tally operator -(Tally left, Tally right) =>
        new(left.Now - right.Now, left.Surely - right.Surely, left.Possibly - right.Possibly);
}

/// <summary>
/// Holds when enough of its inputs do: all for <c>and</c>, one for <c>or</c>. A <c>not</c> is a negated gate with one.
/// </summary>
/// <param name="Parent">The gate that this one is an input of, which comes earlier; negative for the root.</param>
/// <param name="Needed">How many inputs must hold.</param>
/// <param name="IsNegated">Whether it gives the opposite.</param>
internal readonly record struct Gate(int Parent, int Needed, bool IsNegated)
{
    public Tally Output(Tally inputs)
    {
        var plain = new Tally(Meets(inputs.Now), Meets(inputs.Surely), Meets(inputs.Possibly));
        return IsNegated ? new Tally(1 - plain.Now, Surely: 1 - plain.Possibly, Possibly: 1 - plain.Surely) : plain;
    }

    private int Meets(int count) => count >= Needed ? 1 : 0;
}
