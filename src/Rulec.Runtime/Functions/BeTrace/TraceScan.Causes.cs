using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.BeTrace;

// A gate owes its outcome to the inputs that agree with it: a true "or" to those that hold, a false "and" to those
// that do not. The causes of a signal are the spans counted by the terms that the root owes its outcome to.
public sealed partial class TraceScan
{
    private readonly List<(int Span, int Counter)> _matches = [];
    private bool[] _decisiveGates = [];
    private bool[] _decisiveCounters = [];

    private void FindCauses(List<SpanData> causes)
    {
        MarkDecisiveGates();
        MarkDecisiveCounters();

        int lastAdded = -1;
        foreach ((int span, int counter) in _matches)
        {
            if (_decisiveCounters[counter] && span != lastAdded)
            {
                causes.Add(_spans[span]);
                lastAdded = span;
            }
        }
    }

    private void MarkDecisiveGates()
    {
        Span<bool> isDecisive = Borrow(ref _decisiveGates, _plan.Gates.Length);
        isDecisive[Root] = true;
        for (int gate = Root + 1; gate < isDecisive.Length; gate++)
        {
            isDecisive[gate] = IsDecisiveInput(_plan.Gates[gate].Parent, Holds(gate));
        }
    }

    private void MarkDecisiveCounters()
    {
        Span<bool> isDecisive = Borrow(ref _decisiveCounters, _plan.Counters.Length);
        for (int counter = 0; counter < isDecisive.Length; counter++)
        {
            foreach ((int gate, long bound) in _plan.Counters[counter].Thresholds)
            {
                isDecisive[counter] |= IsDecisiveInput(gate, Reaches(counter, bound));
            }
        }

        foreach ((int gate, int greater, int lesser) in _plan.Comparisons)
        {
            if (IsDecisiveInput(gate, Exceeds(greater, lesser)))
            {
                isDecisive[greater] = isDecisive[lesser] = true;
            }
        }
    }

    private bool IsDecisiveInput(int gate, bool holds) =>
        _decisiveGates[gate] && holds == _inputs[gate].Now >= _plan.Gates[gate].Needed;
}
