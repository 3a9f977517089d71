using System.Collections;
using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>What rules call only under version 1 of OTTL.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Version1
{
    /// <summary>Stores nil in a part of the telemetry, which only a list allows.</summary>
    public static void ClearPart(object part, ErrorSink errors)
    {
        if (part is IList items)
        {
            items.Clear();
        }
        else
        {
            errors.Fail("this field cannot be set to nil");
        }
    }

    public static void ConvertExponentialHistogram(Context context, Rebucketing rebucketing) =>
        rebucketing.Convert(context.Metric, hasOverflow: true);
}
