using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;

namespace Rulec.FieldBinding;

/// <summary>One way in which following a path through a caller's object can end.</summary>
/// <param name="Value">What was reached. The dialect takes any steps that remain from there.</param>
/// <param name="Steps">How many steps led to it.</param>
/// <param name="IsEmpty">
/// Whether it is the same on every item: null, or an empty stand-in for what lacks the next step.
/// </param>
internal sealed record Ending(Node Value, int Steps, bool IsEmpty = false);

/// <summary>
/// Turns fields into loads of properties. A path may end in several ways: at a string, say, or at a null on the way. A
/// small test is written once for each, so that in each its operands have known types.
/// </summary>
internal sealed class ObjectReads(Node item, Func<FieldRead, Contract> rootOf)
{
    private const int MaxTestSize = 64;
    private const int MaxCopies = 16;

    /// <summary>The contracts along a path, from the object's own, as far as they are known.</summary>
    public List<Contract> ContractsAlong(FieldRead read)
    {
        List<Contract> contracts = [rootOf(read)];
        while (contracts.Count <= read.Steps.Length && contracts[^1].Find(read.Steps[contracts.Count - 1]) is { } part)
        {
            contracts.Add(part.Present);
        }

        return contracts;
    }

    /// <summary>The contract of a field itself, or null if the path leaves what the types describe.</summary>
    public Contract? ContractOf(FieldRead read) => ContractsAlong(read).ElementAtOrDefault(read.Steps.Length);

    public List<Ending> EndingsOf(FieldRead read)
    {
        List<Ending> endings = [];
        Descend(read, ending =>
        {
            endings.Add(ending);
            return Constant.Null;
        });
        return endings;
    }

    /// <summary>Binds a field as a value of no known type. Any other node stays as it is.</summary>
    public Node BindInPlace(Node node)
    {
        if (node is not FieldRead read)
        {
            return node;
        }

        Node value = Descend(read, ending => Finish(read, ending));
        Node typed = read.Steps is [] ? Call.To(typeof(Expect), nameof(Expect.Map), value) : value;
        return Access.Read(read.Path, typed).At(read.Span);
    }

    public Node BindTest(Node test) => test.Walk().Skip(MaxTestSize).Any() ? test : Specialize(test, MaxCopies);

    /// <summary>What a read gives, with the very warning that the same JSON would cause.</summary>
    private static Node Finish(FieldRead read, Ending ending)
    {
        Node value = read.Follow(ending.Value, ending.Steps).AsValue();
        if (!ending.IsEmpty)
        {
            return value;
        }

        if (Interpreter.TryEvaluate(value, out _, out string? warning))
        {
            return Constant.Null;
        }

        Call warn = Call.To(typeof(Failures), nameof(Failures.Fail), Constant.Of(warning));
        return new Block([warn with { OnFailure = FailureAction.Warn, Span = read.Span }, Constant.Null]);
    }

    private Node Specialize(Node test, int copies)
    {
        FieldRead? first = test.Walk().OfType<FieldRead>().FirstOrDefault(IsScalar);
        int endings = first is null ? 0 : EndingsOf(first).Count;
        if (first is null || endings > copies)
        {
            return test.Rewrite(BindInPlace);
        }

        return Access.Read(first.Path, Descend(first, ending => Specialize(
            test.Rewrite(node => node is FieldRead read && read.LeadsTo(first) ? Finish(read, ending) : node),
            copies / endings)));
    }

    private bool IsScalar(FieldRead read) => read.Steps is not [] && ContractOf(read) is { IsScalar: true };

    private Node Descend(FieldRead read, Func<Ending, Node> use) => Descend(rootOf(read), item, read, steps: 0, use);

    private Node Descend(Contract contract, Node value, FieldRead read, int steps, Func<Ending, Node> use)
    {
        PathStep? next = read.Steps.ElementAtOrDefault(steps);
        if (next is null || contract.Find(next) is not { } part)
        {
            return ReadWhole();
        }

        string makeEmpty = contract.Kind == ValueKind.List ? nameof(ObjectWalk.NewList) : nameof(ObjectWalk.NewMap);
        Node empty = Call.To(typeof(ObjectWalk), makeEmpty);
        return contract.Take(value, next, new StepOutcomes(
            Found: found => part.Open(
                found,
                present => Descend(part.Present, present, read, steps + 1, use),
                ifNull: () => use(new Ending(Constant.Null, steps + 1, IsEmpty: true))),
            Absent: () => use(new Ending(empty, steps, IsEmpty: true)),
            NoRecord: ReadWhole));

        Node ReadWhole() => contract.Read(value, whole => use(new Ending(whole, steps)));
    }
}
