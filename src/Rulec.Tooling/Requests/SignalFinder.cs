using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;

namespace Rulec.Tooling.Requests;

/// <summary>
/// Tells the signal of a request in protobuf, which does not say. The items of one signal are seldom valid as those of
/// another, and then the first of them shows it.
/// </summary>
/// <param name="expected">The signals that the rules are for.</param>
/// <param name="limits">Those of the input.</param>
internal sealed class SignalFinder(Signal[] expected, RuleLimits limits)
{
    public static readonly Signal[] All = [Signal.Logs, Signal.Traces, Signal.Metrics];

    private readonly ProtobufScanner _scanner = new(new Tape());

    /// <summary>The signals that a rule names, or all if it names none.</summary>
    public static Signal[] NamedBy(IEnumerable<FieldPath> paths, ItemLevel? level)
    {
        Signal[] named = Array.FindAll(All, signal =>
            level is { } own ? ItemWalk.IsPartOf(own, signal) : paths.Any(path => path.Signal == signal));
        return named is [] ? All : named;
    }

    /// <summary>The one signal that the bytes can be of, if they are valid at all.</summary>
    /// <param name="bytes">The request.</param>
    /// <param name="earlier">The signal of the requests before it, if any has shown one.</param>
    /// <exception cref="InvalidDataException">They fit none, or several.</exception>
    public Signal Find(ReadOnlySpan<byte> bytes, Signal earlier)
    {
        // Reading checks the request anyway, so the usual one is only checked as what it is not.
        Signal likely = earlier == Signal.None ? expected[0] : earlier;
        if (bytes.IsEmpty || (expected.Contains(likely) && !FitsAnyBut(likely, bytes)))
        {
            return likely;
        }

        List<Signal> fitting = [];
        List<Signal> evident = [];
        (int At, string Text) problem = (-1, "");
        foreach (Signal signal in All.OrderBy(signal => signal != likely))
        {
            if (_scanner.Check(bytes, signal, limits))
            {
                fitting.Add(signal);
                evident.AddRange(_scanner.HasTelltale ? [signal] : []);
            }
            else if (expected.Contains(signal) && _scanner.ProblemAt > problem.At)
            {
                problem = (_scanner.ProblemAt, _scanner.DescribeProblem(signal));
            }
        }

        // Damaged items may happen to fit a signal that no rule is for, and must not pass unseen as that.
        Signal[] wanted = [.. fitting.Intersect(expected)];
        Signal[] candidates = evident is [] ? wanted : [.. evident.Intersect(expected).DefaultIfEmpty(evident[0])];
        return candidates switch
        {
            [] => throw new InvalidDataException(problem.Text),
            [Signal only] => only,
            _ when candidates.Contains(earlier) => earlier,
            _ => throw new InvalidDataException(
                $"this protobuf could hold {Prose.List([.. candidates.Select(EnumNames.Of)], "or")}; "
                + "say which with --signal"),
        };
    }

    private bool FitsAnyBut(Signal likely, ReadOnlySpan<byte> bytes)
    {
        foreach (Signal signal in All)
        {
            if (signal != likely && _scanner.Check(bytes, signal, limits))
            {
                return true;
            }
        }

        return false;
    }
}
