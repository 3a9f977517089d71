using System.Runtime.CompilerServices;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Metrics;

/// <summary>Finds the state of a rule that has metrics.</summary>
internal static class HostState
{
    extension(RuleHost host)
    {
        public LineState Line
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => host.State<LineState>();
        }

        public MetricStore Metrics
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => host.Line.Metrics;
        }
    }
}
