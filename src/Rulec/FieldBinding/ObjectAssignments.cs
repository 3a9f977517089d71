using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;

namespace Rulec.FieldBinding;

/// <summary>
/// Turns assignments into calls of setters. A value that does not fit is a warning, and sets nothing.
/// </summary>
internal sealed class ObjectAssignments(Node item, Contract root)
{
    public Node Bind(FieldWrite write, DiagnosticBag diagnostics)
    {
        if (FindPath(write, diagnostics) is not [.. var parents, Contract target])
        {
            return Constant.Nothing;
        }

        if (target.Present.Kind is { } kind
            && Box.KindOf(write.Operand.Unboxed.Type) is { } given
            && !FieldChecker.AreAlike(kind, given))
        {
            string message = $"'{write.Steps[^1].Key}' holds {Expect.Describe(kind)}, not {Expect.Describe(given)}";
            diagnostics.Error(DiagnosticCode.TypeMismatch, write.Steps[^1].Span, message);
        }

        // The value is converted first, so that a failure leaves no new parent behind.
        Node assign = Variable.Let(
            "value",
            Variable.Let("given", write.Operand, given => target.WriteOrNull(given.AsValue())),
            value => Assign([root, .. parents], write.Steps, item, value));
        Node guarded = new Recover(assign, Constant.Nothing) { RecordAs = Severity.Warning };
        return Access.Write(write.Path, guarded).At(write.Span);
    }

    // part = owner.Part; if (part is null) owner.Part = part = new(); part.Rest = value;
    private static Node Assign(ReadOnlySpan<Contract> owners, ReadOnlySpan<PathStep> steps, Node owner, Node value)
    {
        Contract contract = owners[0].Present;
        string key = steps[0].Key!;
        if (steps.Length == 1)
        {
            return contract.Put(owner, key, value);
        }

        Contract next = owners[1];
        var part = new Variable(key, next.Present.Type);
        Node putBack = contract.CanPut(key) ? contract.Put(owner, key, next.Wrap(part.Load())) : Constant.Nothing;
        Node create = contract.CanPut(key) && next.Present.Create() is { } created
            ? Block.Statements(part.Store(created), putBack)
            : Call.To(typeof(Failures), nameof(Failures.Fail), Constant.Of($"'{key}' is null, and cannot be created"));
        Node get = contract.Take(owner, steps[0], new StepOutcomes(
            Found: found => next.Open(found, part.Store, ifNull: () => create),
            Absent: () => create,
            NoRecord: () => create));

        // A struct is changed in a copy.
        Node rest = Assign(owners[1..], steps[1..], part.Load(), value);
        return Block.Statements(get, rest, part.Type.IsValueType ? putBack : Constant.Nothing);
    }

    /// <summary>The contract after each step, or null after reporting why the field cannot be set.</summary>
    private List<Contract>? FindPath(FieldWrite write, DiagnosticBag diagnostics)
    {
        if (item.Type.IsValueType)
        {
            return Refuse(write.Steps[0].Span, $"{item.Type.Name} is a struct, so the rule would change only a copy");
        }

        if (write.Steps.Length > ObjectWalk.UsualDepth)
        {
            return Refuse(write.Steps[0].Span, Messages.NestedTooDeeply);
        }

        List<Contract> path = [];
        Contract owner = root;
        foreach (PathStep step in write.Steps)
        {
            if (owner.FieldNames?.Contains(step.Key!) == false)
            {
                FieldChecker.ReportUnknown(owner, step, diagnostics);
                return null;
            }

            Contract? part = owner.Find(step);
            bool isReplaced = path.Count == write.Steps.Length - 1 || part?.Type.IsValueType == true;
            if (part is null || (isReplaced && !owner.CanPut(step.Key!)))
            {
                return Refuse(step.Span, $"'{step.Key}' of {owner.Type.Name} cannot be set");
            }

            path.Add(part);
            owner = part.Present;
        }

        return path;

        List<Contract>? Refuse(SourceSpan span, string message)
        {
            diagnostics.Error(DiagnosticCode.NotAllowedHere, span, message);
            return null;
        }
    }
}
