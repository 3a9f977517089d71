using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Dialects.Ottl;

// An editor changes its target in place, or gives the target's new value.
internal sealed partial class CallBinder
{
    /// <summary>The statement that a call makes, or null after reporting what is wrong with it.</summary>
    public Node? BindEditor(CallSyntax call, ItemLevel context)
    {
        if (Select(WithoutIdleFormat(call)) is not { } match
            || !IsAtHome(call, context)
            || Bind(match, call.Span) is not { } edit)
        {
            return null;
        }

        string? builtIn = edit.Operation.IsBuiltIn ? edit.Operation.Method.Name : null;
        if (IsVersion1 && builtIn == nameof(HistogramEditors.ConvertExponentialHistogramToHistogram))
        {
            edit = Call.To(typeof(Version1), nameof(Version1.ConvertExponentialHistogram), edit.Operands);
        }

        if (TargetOf(match)?.Path is not { } target)
        {
            return HomeOf(call.Name) is { } home
                ? Mark(AccessKind.Read, home.Reads, Mark(AccessKind.Write, home.Writes, edit))
                : edit;
        }

        Node? statement = builtIn switch
        {
            _ when target.Field.IsReadOnly =>
                Report(DiagnosticCode.NotAllowedHere, call.Span, "what the client sent cannot be written"),
            nameof(ValueEditors.Set) when IsVersion1 && target.IsWritable => target.WriteEvenNil(edit.Operands[1]),
            nameof(ValueEditors.Set) => Store(target, edit.Operands[1], call.Span),
            nameof(MapEditors.DeleteKey) => DeleteKey(target, edit),
            nameof(ReplaceEditors.ReplacePattern) =>
                UnlessBodyLacks(target, edit, UnlessMissing(target, edit, Edit(target, edit, call, context))),
            _ => Edit(target, edit, call, context),
        };
        return statement?.At(call.Span);
    }

    private static Term? TargetOf(ArgumentMatch match) => match.Pairs
        .Where(pair => pair.Parameter.Info.IsDefined(typeof(TargetAttribute), inherit: false))
        .SelectMany(pair => pair.Arguments.Cast<Term>())
        .FirstOrDefault();

    /// <summary>Names only the one key, so that an adapter need not load and store the whole map.</summary>
    private static Node DeleteKey(BoundPath map, Call edit)
    {
        Node key = edit.Operands[1];
        Node whole = map.ReadUnmarked();
        Node deletion = edit.WithChildren([whole.Type == typeof(ValueMap) ? whole : edit.Operands[0], key]);
        BoundPath entry = map with { Keys = [.. map.Keys, key] };
        return entry.Mark(AccessKind.Write, entry.Mark(AccessKind.Read, deletion));
    }

    private Node? Store(BoundPath target, Node value, SourceSpan span) => target.IsWritable
        ? target.Write(value)
        : Report(DiagnosticCode.NotAllowedHere, span, $"'{target.Root}' cannot be written");

    private Node? Edit(BoundPath target, Call edit, CallSyntax call, ItemLevel context)
    {
        bool isPending = edit.Type == typeof(PendingEdit);
        bool isInPlace = isPending ? edit.Operands[0].Type == typeof(ValueMap) : edit.Type == typeof(void);
        Node outcome = isPending ? RunConverter(edit, call, context) : TypeChecks.AllowNull(edit);
        return isInPlace ? target.Mark(AccessKind.Write, Block.Statements(outcome)) : Store(target, outcome, call.Span);
    }
}
