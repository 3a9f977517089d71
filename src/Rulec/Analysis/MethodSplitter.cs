using Rulec.Model;
using Rulec.Runtime.Operations;

namespace Rulec.Analysis;

/// <summary>
/// Moves parts of a large tree to methods of their own, since the JIT stops optimising a method past about 60,000
/// bytes of IL or 2,000 blocks, and stops inlining well before. Sizes are counted in nodes.
/// </summary>
internal sealed class MethodSplitter
{
    private const int MaxUnsplitSize = 3000;
    private const int PartSize = 1000;
    private const int MinPartSize = PartSize / 8;
    private const int MaxSharedVariables = 32;

    // How a part ended, where it is not by one of its exits, which count from 1.
    private const int Finished = 0;
    private const int Failed = -1;

    private readonly Uses _uses;

    private MethodSplitter(Node root) => _uses = new Uses(root);

    public static bool IsLarge(Node root) => root.Walk().Skip(MaxUnsplitSize).Any();

    public static Node Split(Node root) => IsLarge(root) ? new MethodSplitter(root).Split(root, default).Node : root;

    /// <summary>Neighbours that fit in one method together.</summary>
    private static IEnumerable<List<Part>> Runs(List<Part> parts)
    {
        List<Part> run = [];
        int size = 0;
        foreach (Part part in parts)
        {
            if (run.Count > 0 && size + part.Size > PartSize)
            {
                yield return run;
                (run, size) = ([], 0);
            }

            run.Add(part);
            size += part.Size;
        }

        yield return run;
    }

    private static int SizeOf(List<Part> parts) => parts.Sum(part => part.Size);

    private static Node[] NodesOf(List<Part> parts) => [.. parts.Select(part => part.Node)];

    // A part cannot jump to the code around it, so it says where it was going:
    // ending = Finished; Part(ref ending, ref result); if (ending == 1) goto exit; if (ending == Failed) goto fallback;
    private static Block WithJumps(Node body, List<Variable> shared, List<Exit> exits, Place place)
    {
        var ending = new Variable("ending", typeof(int));
        var end = new Exit("end of part");
        Variable? result = body.Type == typeof(void) ? null : new Variable("result", body.Type);
        Node inner = (result?.Store(body) ?? body).Rewrite(node =>
            node is Leave leave && exits.IndexOf(leave.Exit) is >= 0 and int index
                ? new Block([ending.Store(Constant.Of(index + 1)), new Leave(end)])
                : node);
        List<Node> jumps = [.. exits.Select((exit, index) => When(index + 1, new Leave(exit)))];
        if (Recover.CanStop(body))
        {
            inner = new Recover(inner, ending.Store(Constant.Of(Failed))) { RecordAs = place.RecordAs };
            Call fail = Call.To(typeof(Failures), nameof(Failures.Fail), Constant.Of("already recorded"));
            jumps.Add(When(Failed, fail with { OnFailure = FailureAction.Abandon }));
        }

        shared.AddRange(result is null ? [ending] : [ending, result]);
        var part = new Outlined(new Leavable(end, inner), shared);
        Node value = result is null ? Constant.Nothing : result.Load();
        return new Block([ending.Store(Constant.Of(Finished)), part, .. jumps, value]);

        Node When(int code, Node jump) =>
            Conditional.If(new Compare(CompareOperator.Equal, ending.Load(), Constant.Of(code)), jump);
    }

    private Part Split(Node node, Place place)
    {
        Place inside = node switch
        {
            Recover recover => place with { RecordAs = recover.RecordAs },
            While => place with { IsInLoop = true },
            _ => place,
        };
        Place PlaceOf(int child) => node is Recover && child > 0 ? place : inside;

        List<Part> parts = [.. node.Children.Select((child, index) => Split(child, PlaceOf(index)))];
        if (SizeOf(parts) > PartSize)
        {
            parts = node is Block or Logical
                ? Gather(node, parts, place)
                : [.. parts.Select((part, index) => Outline(part, PlaceOf(index)) ?? part)];
        }

        return new Part(node.WithChildren(NodesOf(parts)), 1 + SizeOf(parts));
    }

    /// <summary>
    /// Outlines runs of the items of a list, and then runs of those, until it is short or nothing moves.
    /// </summary>
    private List<Part> Gather(Node list, List<Part> parts, Place place)
    {
        for (int before = int.MaxValue; SizeOf(parts) is > PartSize and int size && size < before; before = size)
        {
            parts = [.. Runs(parts).SelectMany(run => Outline(Join(run), place) is { } outlined ? [outlined] : run)];
        }

        return parts;

        Part Join(List<Part> run) => new(
            list is Logical logical ? new Logical(logical.Operator, NodesOf(run)) : new Block(NodesOf(run)),
            SizeOf(run));
    }

    /// <summary>A call in place of a part, or null if it is too small or too entangled with the rest.</summary>
    private Part? Outline(Part part, Place place)
    {
        if (part.Size < MinPartSize)
        {
            return null;
        }

        // In a loop, a variable may carry a value to the next turn.
        Node body = part.Node;
        object[] common = [.. _uses.SharedBy(body).Union(place.IsInLoop ? Uses.Unset(body) : [])];
        if (common.Length > MaxSharedVariables || Array.Exists(common, used => used is Captures))
        {
            return null;
        }

        List<Variable> shared = [.. common.Cast<Variable>()];
        List<Exit> exits = [.. Uses.ExitsFrom(body)];
        Node call = exits.Count > 0 || Recover.CanStop(body)
            ? WithJumps(body, shared, exits, place)
            : new Outlined(body, shared);
        return new Part(call, call.Walk().Count());
    }

    private sealed record Part(Node Node, int Size);

    /// <summary>What lies around a node: how its failures are recorded, and whether it may run many times.</summary>
    private readonly record struct Place(Severity? RecordAs, bool IsInLoop);
}
