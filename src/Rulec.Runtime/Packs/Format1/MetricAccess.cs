using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Mtail;

// A rule of format 1 pushes numbers, where a later one turns each label into text first.
public static partial class MetricAccess
{
    public static void PushLabel(RuleHost host, long number) =>
        PushLabel(host, ConversionFunctions.ToText(host, number));

    public static void PushLabel(RuleHost host, double number) =>
        PushLabel(host, ConversionFunctions.ToText(host, number));

    public static long PushIntLabel(RuleHost host, ReadOnlySpan<char> group, ErrorSink errors)
    {
        long number = ConversionFunctions.ToInt(group, errors);
        PushLabel(host, number);
        return number;
    }
}
