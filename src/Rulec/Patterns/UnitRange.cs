using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>A range of UTF-16 units for <see cref="Scans.SkipRange"/>, which may wrap around.</summary>
/// <param name="First">The first unit in the range.</param>
/// <param name="Last">The last unit in the range.</param>
/// <param name="IsWholeClass">Whether the class has no members outside the range.</param>
internal sealed record UnitRange(char First, char Last, bool IsWholeClass)
{
    /// <summary>A narrower class, such as <c>\d</c> or <c>\w</c>, has runs too short to pay for a call.</summary>
    private const int MinPrintable = 48;

    /// <summary>Picks the range of a class that holds most of ordinary text, if any is wide enough.</summary>
    public static UnitRange? WidestOf(CodePointSet set)
    {
        bool isUnitwise = set.CanBeScannedByUnit();
        CodePointSet units = set.Except(CodePointSet.Supplementary);
        units = isUnitwise ? units : units.Except(CodePointSet.Surrogates);
        int count = units.RangeCount;
        bool wraps = count > 1 && units.Contains(char.MinValue) && units.Contains(char.MaxValue);
        count -= wraps ? 1 : 0;

        UnitRange? widest = null;
        int mostPrintable = MinPrintable - 1;
        for (int index = 0; index < count; index++)
        {
            (int first, int last) = units.RangeAt(index);
            int printable = CountPrintable(first, last);
            if (wraps && index == 0)
            {
                first = units.RangeAt(count).First;
                printable += CountPrintable(first, char.MaxValue);
            }

            if (printable > mostPrintable)
            {
                mostPrintable = printable;
                widest = new UnitRange((char)first, (char)last, IsWholeClass: isUnitwise && count == 1);
            }
        }

        return widest;
    }

    private static int CountPrintable(int first, int last) =>
        Math.Max(0, Math.Min(last, '~') - Math.Max(first, ' ') + 1);
}
