using System.Reflection;
using System.Reflection.Emit;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

// A pattern such as \S+ \S+ \S+ crosses many short runs of one range, and perhaps each of them many times. So the
// places where that range stops are found for 64 units at once, and kept as bits. A run then costs a shift and no call.
internal sealed partial class MatcherWriter
{
    /// <summary>With fewer runs of a range, it is quicker that each looks for its own end.</summary>
    private const int MinRunsForWindow = 3;

    private readonly Dictionary<UnitRange, Window> _windows = [];

    private void DeclareWindows()
    {
        List<UnitRange> ranges = [];
        AddRangesOfRuns(_root, ranges);
        foreach (UnitRange range in ranges)
        {
            if (!_windows.ContainsKey(range) && ranges.FindAll(range.Equals).Count >= MinRunsForWindow)
            {
                var window = new Window(DeclareInt(), _il.DeclareLocal(typeof(ulong)));
                Assign(window.Start, -Scans.WindowLength);
                _windows[range] = window;
            }
        }
    }

    private static void AddRangesOfRuns(PatternNode node, List<UnitRange> ranges)
    {
        if (node is RepeatNode { Body: CharacterNode member, Max: RepeatNode.Unbounded }
            && UnitRange.WidestOf(member.Set) is { } range)
        {
            ranges.Add(range);
        }

        foreach (PatternNode child in node.Children)
        {
            AddRangesOfRuns(child, ranges);
        }
    }

    /// <summary>Moves past the units of a range.</summary>
    private void WriteSkip(UnitRange range)
    {
        if (!_windows.TryGetValue(range, out Window? window))
        {
            CallWith(range, MatcherCalls.SkipRange);
            _il.Store(_position);
            return;
        }

        // look: if ((uint)(position - start) >= 64) goto move;
        //       if (stops >> (position - start) == 0) goto pass;
        //       position += TrailingZeroCount(stops >> (position - start));
        // pass: position = start + 64;
        // move: start = position; stops = Scans.Outside(input, position, range); goto look;
        Label look = _il.DefineLabel();
        Label move = Retry(() =>
        {
            Assign(window.Start, _position);
            CallWith(range, MatcherCalls.Outside);
            _il.Store(window.Stops);
            _il.Branch(look);
        });
        Label pass = Retry(() =>
        {
            Assign(_position, window.Start, plus: Scans.WindowLength);
            _il.Branch(move);
        });
        _il.Mark(look);
        LoadPlaceIn(window);
        _il.Load(Scans.WindowLength);
        _il.Branch(OpCodes.Bge_Un, move);
        LoadStopsAhead(window);
        _il.Branch(OpCodes.Brfalse, pass);
        _il.Load(_position);
        LoadStopsAhead(window);
        _il.Call(MatcherCalls.TrailingZeroCount);
        _il.Emit(OpCodes.Add);
        _il.Store(_position);
    }

    // method(input, position, range.First, range.Last)
    private void CallWith(UnitRange range, MethodInfo method)
    {
        _il.LoadArgument(InputArgument);
        _il.Load(_position);
        _il.Load(range.First);
        _il.Load(range.Last);
        _il.Call(method);
    }

    private void LoadPlaceIn(Window window)
    {
        _il.Load(_position);
        _il.Load(window.Start);
        _il.Emit(OpCodes.Sub);
    }

    private void LoadStopsAhead(Window window)
    {
        _il.Load(window.Stops);
        LoadPlaceIn(window);
        _il.Emit(OpCodes.Shr_Un);
    }

    private sealed record Window(LocalBuilder Start, LocalBuilder Stops);
}
