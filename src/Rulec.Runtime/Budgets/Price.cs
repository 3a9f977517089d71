namespace Rulec.Runtime.Budgets;

/// <summary>What a call adds to the data that its item has built.</summary>
internal enum Product
{
    Nothing,
    Result,

    /// <summary>Its result, which takes the place of a value. The method pays for the growth itself.</summary>
    Replacement,

    /// <summary>Its first operand, which it rebuilds in place.</summary>
    Target,

    /// <summary>A copy of its last operand that has a size.</summary>
    Copy,
}

/// <summary>What a call costs. A step is about a nanosecond of compiled code, on its worst data.</summary>
/// <param name="Rate">The steps for each byte of its operands.</param>
internal sealed record Price(int Rate)
{
    public int PerCall { get; init; }

    /// <summary>The steps for each data point of the current metric.</summary>
    public int PerPoint { get; init; }

    /// <summary>Whether it leaves alone what lies inside the items of a list or a map.</summary>
    public bool IsShallow { get; init; }

    /// <summary>Whether it is so quick that it is charged only in a loop, or in a rule that builds values.</summary>
    public bool IsScan { get; init; }

    /// <summary>Whether it reads no further than the shorter of two operands.</summary>
    public bool IsComparison { get; init; }

    /// <summary>Whether it looks for one of its first two operands in the other.</summary>
    public bool Seeks { get; init; }

    public Product Product { get; init; }

    /// <summary>What it does with the pattern that it is given, if any.</summary>
    public Search? Search { get; init; }

    /// <summary>Whether it calls <see cref="ErrorSink.Spend"/>, for work that its operands do not show.</summary>
    public bool SpendsItself { get; init; }

    /// <summary>Whether it is part of a dialect's own account of what a run builds.</summary>
    public bool KeepsRoom { get; init; }

    /// <summary>Whether it may spend on anything but a search or a copy, wherever it stands.</summary>
    public bool NeedsBudget =>
        !IsScan
        && (Rate + PerCall + PerPoint > 0 || SpendsItself || Product is not (Product.Nothing or Product.Copy));
}
