namespace Rulec.Runtime.Functions.DataPrepper;

// Where both types are known. A fraction on either side makes both 32-bit floats.
public static partial class Ordering
{
    public static bool Less(long left, long right) => left < right;

    public static bool Less(Whole left, Whole right) => left.Number < right.Number;

    public static bool Less(double left, double right) => (float)left < (float)right;

    public static bool Less(double left, long right) => (float)left < right;

    public static bool LessOrEqual(long left, long right) => left <= right;

    public static bool LessOrEqual(Whole left, Whole right) => left.Number <= right.Number;

    public static bool LessOrEqual(double left, double right) => (float)left <= (float)right;

    public static bool LessOrEqual(double left, long right) => (float)left <= right;

    public static bool Greater(long left, long right) => left > right;

    public static bool Greater(Whole left, Whole right) => left.Number > right.Number;

    public static bool Greater(double left, double right) => (float)left > (float)right;

    public static bool Greater(double left, long right) => (float)left > right;

    public static bool GreaterOrEqual(long left, long right) => left >= right;

    public static bool GreaterOrEqual(Whole left, Whole right) => left.Number >= right.Number;

    public static bool GreaterOrEqual(double left, double right) => (float)left >= (float)right;

    public static bool GreaterOrEqual(double left, long right) => (float)left >= right;
}
