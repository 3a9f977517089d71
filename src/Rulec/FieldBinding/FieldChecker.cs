using Rulec.Diagnostics;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;

namespace Rulec.FieldBinding;

/// <summary>Reports what a rule asks of a type that the type does not have.</summary>
internal sealed class FieldChecker(ObjectReads reads, DiagnosticBag diagnostics)
{
    private const int MaxListedNames = 12;

    public static void ReportUnknown(Contract owner, PathStep step, DiagnosticBag diagnostics)
    {
        IReadOnlyList<string> names = owner.FieldNames!;
        string subject = owner.Kind is { } kind and not ValueKind.Map ? Expect.Describe(kind) : owner.Type.Name;
        string? help = Spelling.Suggest(step.Key!, names)
            ?? (names.Count is > 0 and <= MaxListedNames ? $"its fields are {Prose.List(names, "and")}" : null);
        diagnostics.Error(DiagnosticCode.UnknownName, step.Span, $"{subject} has no field '{step.Key}'", help);
    }

    /// <summary>
    /// Whether values of two kinds can be equal or in order. A string may spell a time or an address.
    /// </summary>
    public static bool AreAlike(ValueKind left, ValueKind right) =>
        left == right
        || (IsNumber(left) && IsNumber(right))
        || (left == ValueKind.String && IsSpelled(right))
        || (right == ValueKind.String && IsSpelled(left));

    public void Check(Node node, SourceSpan around)
    {
        SourceSpan span = node.Span.IsKnown ? node.Span : around;
        if (node is FieldRead read)
        {
            CheckPath(read);
            CheckComparison(read);
            var anyItem = new PathStep(Key: null, Index: 0, read.Span);
            foreach (PathStep[] path in read.ItemPaths)
            {
                CheckPath(read with { Steps = [.. read.Steps, anyItem, .. path] });
            }
        }
        else if (node is Access { Kind: AccessKind.Write, Path.Root: FieldPath.EventRoot })
        {
            diagnostics.Error(
                DiagnosticCode.NotSupported,
                span,
                "a typed rule cannot add, remove or replace fields",
                "assign to a property by its name, or compile the rule without a type");
            return;
        }

        foreach (Node child in node.Children)
        {
            Check(child, span);
        }
    }

    private static bool IsNumber(ValueKind kind) => kind is ValueKind.Int or ValueKind.UInt or ValueKind.Double;

    private static bool IsSpelled(ValueKind kind) =>
        kind is ValueKind.Time or ValueKind.Duration or ValueKind.IP or ValueKind.Subnet;

    private static string Describe(ValueKind kind) => IsNumber(kind) ? "a number" : Expect.Describe(kind);

    private void CheckPath(FieldRead read)
    {
        List<Contract> along = reads.ContractsAlong(read);
        if (along.Count > ObjectWalk.UsualDepth)
        {
            diagnostics.Error(DiagnosticCode.LimitExceeded, read.Span, Messages.NestedTooDeeply);
        }
        else if (read.Steps.ElementAtOrDefault(along.Count - 1) is { Key: { } key } step
            && along[^1].FieldNames?.Contains(key) == false)
        {
            ReportUnknown(along[^1], step, diagnostics);
        }
    }

    private void CheckComparison(FieldRead read)
    {
        if (read.ComparedWith is not { } other || reads.ContractOf(read) is not { } own)
        {
            return;
        }

        if (FindMisfit(read, own, other) is var (why, help))
        {
            string message = $"'{read.Span.Text}' {why}, so this comparison has the same answer for every item";
            diagnostics.Warning(DiagnosticCode.SurprisingMeaning, read.Span, message, help);
        }
    }

    private (string Why, string? Help)? FindMisfit(FieldRead read, Contract own, Node other)
    {
        Value literal = Value.Null;
        bool isLiteral = other.Unboxed is Constant or Prepared { Recipe.IsState: false }
            && Interpreter.TryEvaluate(other, out literal, out _);
        if (isLiteral && literal.IsNull)
        {
            bool mayBeNull = !own.IsScalar || reads.EndingsOf(read).Exists(ending => ending.IsEmpty);
            return mayBeNull ? null : ("is never null", null);
        }

        if (own is EnumContract member && literal.TryGetString(out string? name))
        {
            return member.FindMisfit(name);
        }

        ValueKind? found = isLiteral ? literal.Kind
            : other is FieldRead field ? reads.ContractOf(field)?.Kind
            : Box.KindOf(other.Unboxed.Type);
        return own.Kind is { } kind && found is { } otherKind && !AreAlike(kind, otherKind)
            ? ($"is {Describe(kind)} and never {Describe(otherKind)}", null)
            : null;
    }
}
