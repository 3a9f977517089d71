// This namespace has the name that the generated class has by default.
namespace Renamed.Rules;

internal static class Discount
{
    public const int Percent = 10;
}
