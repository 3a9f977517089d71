using System.Diagnostics;

namespace Rulec.Runtime.Patterns;

internal enum StepKind
{
    Accept,

    /// <summary>Consumes a code point of the step's set.</summary>
    Consume,

    /// <summary>Goes on at the next step and, with less priority, at the step that the operand numbers.</summary>
    Split,

    /// <summary>Records the position in the slot that the operand numbers.</summary>
    Save,

    /// <summary>Goes on if the <see cref="Anchor"/> that the operand stands for holds.</summary>
    Assert,
}

internal readonly record struct Step(StepKind Kind, int Next, int Operand = 0, CodePointSet? Set = null);

/// <summary>A pattern as a nondeterministic automaton, for <see cref="PikeVm"/> to run.</summary>
internal sealed class LinearProgram
{
    private readonly List<Step> _steps = [];

    /// <summary>For each ASCII character, whether a match can start there.</summary>
    private readonly bool[] _asciiStarts;

    public LinearProgram(ParsedPattern pattern)
    {
        Entry = Compile(new CaptureNode(0, pattern.Root), Add(new Step(StepKind.Accept, Next: -1)));
        Steps = [.. _steps];
        SlotCount = 2 * pattern.GroupNames.Count;
        IsAnchored = pattern.Root is SequenceNode { Items: [AnchorNode { Anchor: Anchor.TextStart }, ..] };
        _asciiStarts = FindAsciiStarts();
    }

    public Step[] Steps { get; }

    public int Entry { get; }

    /// <summary>Two for each group: its start and its end.</summary>
    public int SlotCount { get; }

    public bool IsAnchored { get; }

    /// <summary>The first place from this one on where a match may start.</summary>
    public int SkipToStart(ReadOnlySpan<char> input, int position)
    {
        bool[] starts = _asciiStarts;
        while (position < input.Length && input[position] < starts.Length && !starts[input[position]])
        {
            position++;
        }

        return position;
    }

    private static Step Choice(int body, int exit, bool isGreedy) =>
        isGreedy ? new Step(StepKind.Split, body, exit) : new Step(StepKind.Split, exit, body);

    private bool[] FindAsciiStarts()
    {
        bool[] starts = new bool[CodePoints.MaxAscii + 1];
        bool[] isSeen = new bool[Steps.Length];
        Stack<int> pending = new([Entry]);
        while (pending.TryPop(out int number))
        {
            if (isSeen[number])
            {
                continue;
            }

            isSeen[number] = true;
            Step step = Steps[number];
            if (step.Kind is StepKind.Accept or StepKind.Consume)
            {
                for (int character = 0; character < starts.Length; character++)
                {
                    starts[character] = starts[character] || (step.Set?.Contains(character) ?? true);
                }

                continue;
            }

            pending.Push(step.Next);
            if (step.Kind == StepKind.Split)
            {
                pending.Push(step.Operand);
            }
        }

        return starts;
    }

    private int Add(Step step)
    {
        _steps.Add(step);
        return _steps.Count - 1;
    }

    /// <summary>Adds steps that match a node and go on at <paramref name="next"/>, and gives the first.</summary>
    private int Compile(PatternNode node, int next)
    {
        switch (node)
        {
            case CharacterNode character:
                return Add(new Step(StepKind.Consume, next, Set: character.Set));
            case AnchorNode anchor:
                return Add(new Step(StepKind.Assert, next, (int)anchor.Anchor));
            case CaptureNode capture:
                int close = Add(new Step(StepKind.Save, next, (2 * capture.Number) + 1));
                return Add(new Step(StepKind.Save, Compile(capture.Body, close), 2 * capture.Number));
            case SequenceNode sequence:
                return sequence.Items.Reverse().Aggregate(next, (rest, item) => Compile(item, rest));
            case AlternationNode alternation:
                return alternation.Branches.Reverse()
                    .Select(branch => Compile(branch, next))
                    .Aggregate((others, preferred) => Add(new Step(StepKind.Split, preferred, others)));
            case RepeatNode repeat:
                return CompileRepeat(repeat, next);
            default:
                throw new UnreachableException($"{node.GetType().Name} cannot be matched in linear time.");
        }
    }

    // x{2,4} is xx(x(x)?)? and x{2,} is xx+.
    private int CompileRepeat(RepeatNode repeat, int next)
    {
        int entry = next;
        int copies = repeat.Min;
        if (repeat.Max == RepeatNode.Unbounded)
        {
            entry = CompileLoop(repeat, next);
            copies--;
        }
        else
        {
            for (int count = repeat.Min; count < repeat.Max; count++)
            {
                entry = Add(Choice(Compile(repeat.Body, entry), next, repeat.IsGreedy));
            }
        }

        for (int count = 0; count < copies; count++)
        {
            entry = Compile(repeat.Body, entry);
        }

        return entry;
    }

    private int CompileLoop(RepeatNode repeat, int next)
    {
        int again = Add(default);
        int body = Compile(repeat.Body, again);
        _steps[again] = Choice(body, next, repeat.IsGreedy);
        if (repeat.Min > 0)
        {
            return body;
        }

        // As (x+)?, a star lets one empty pass through its body reach the exit, which is what Go prefers.
        return repeat.Body.CanBeEmpty ? Add(_steps[again]) : again;
    }
}
