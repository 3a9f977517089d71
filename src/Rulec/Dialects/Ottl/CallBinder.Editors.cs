using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Ottl;

internal sealed partial class CallBinder
{
    /// <summary>The statement that a call makes, or null after reporting what is wrong with it.</summary>
    public Node? BindEditor(CallSyntax call, ItemLevel context)
    {
        if (Select(WithoutIdleFormat(call)) is not { } match || !IsAtHome(call, context))
        {
            return null;
        }

        // Of delete_key(attributes, "a"), an adapter need load and store only the one key.
        BoundPath? target = TargetOf(match)?.Path;
        bool deletesKey = target is not null && match.Function.Method.DeclaringType == typeof(MapEditors) && call.Name == "delete_key";
        if (Bind(match, call.Span) is not { } edit)
        {
            return null;
        }

        if (target is null)
        {
            return HomeOf(call.Name) is { } home
                ? Mark(AccessKind.Read, home.Reads, Mark(AccessKind.Write, home.Writes, edit))
                : edit;
        }

        Node statement = match.Function switch
        {
            var function when Is(function, nameof(ValueEditors.Set)) => Store(target, edit.Operands[1], call.Span),
            _ when deletesKey => DeleteKey(target, edit),
            _ => Edit(target, edit, match, call.Span),
        };
        return statement.At(call.Span);
    }

    private static Term? TargetOf(ArgumentMatch match) =>
        match.Pairs.FirstOrDefault(pair => pair.Parameter.Info.IsDefined(typeof(TargetAttribute), inherit: false)).Arguments?.FirstOrDefault() as Term;

    private static Node DeleteKey(BoundPath map, Call edit)
    {
        BoundPath entry = map with { Keys = [.. map.Keys, edit.Operands[1]] };
        Node target = map.Keys.Count == 0 && map.Field.Read().Type == typeof(ValueMap) ? map.Field.Read() : edit.Operands[0];
        return entry.Mark(AccessKind.Write, entry.Mark(AccessKind.Read, edit.WithChildren([target, edit.Operands[1]])));
    }

    private Node Store(BoundPath target, Node value, SourceSpan span) => target.IsWritable
        ? target.Write(value)
        : Report(DiagnosticCode.NotAllowedHere, span, $"'{target.Root}' cannot be written") ?? Constant.Nothing;

    private Node Edit(BoundPath target, Call edit, ArgumentMatch match, SourceSpan span)
    {
        Node outcome = edit.Type == typeof(PendingEdit) ? RunConverter(edit, match) : edit;
        bool isInPlace = outcome.Type == typeof(void) || (edit.Type == typeof(PendingEdit) && edit.Operands[0].Type == typeof(ValueMap));
        Node statement = isInPlace
            ? target.Mark(AccessKind.Write, Block.Statements(outcome))
            : Store(target, edit.Operation.IsBuiltIn || outcome.Type.IsValueType ? outcome : TypeChecks.Untyped(outcome), span);

        // The Collector looks at no other argument of replace_pattern where the target is missing.
        bool mayFailEarly = edit.Operands.Skip(1).SelectMany(operand => operand.Walk()).Any(node => node is Call { Operation.CanFail: true });
        return edit.Operation.IsBuiltIn && match.Function.Name == "replace_pattern" && mayFailEarly
            ? Conditional.If(new Not(Call.To(typeof(Conversions), nameof(Conversions.IsNull), target.Read())), statement)
            : statement;
    }

    // var edit = Editor(...); while (edit.NeedsMore) { edit.Supply(Converter(edit.Input)); } edit.Finish()
    private Block RunConverter(Call edit, ArgumentMatch match)
    {
        var pending = new Variable("edit", typeof(PendingEdit));
        Node Member(string name, params Node[] operands) => Call.To(typeof(PendingEdit), name, [pending.Load(), .. operands]);

        Term converter = match.Pairs.SelectMany(pair => pair.Arguments).Cast<Term>().First(term => term.ConverterName is not null);
        var input = new Term(Member(nameof(PendingEdit.Input)), converter.Span);
        Node converted = Bind(new CallSyntax(converter.ConverterName!, converter.Span, converter.Span, [input]))?.AsValue() ?? Constant.Null;

        // Whether a failure of the converter fails the statement is the editor's to say.
        Node supply = Member(nameof(PendingEdit.Supply), new Recover(converted, Constant.Null) { RecordAs = null });
        return new Block([pending.Store(edit), new While(Member(nameof(PendingEdit.NeedsMore)), supply), Member(nameof(PendingEdit.Finish))]);
    }

    /// <summary>The replacing editors take a format only with a function, and the Collector ignores one without.</summary>
    private CallSyntax WithoutIdleFormat(CallSyntax call)
    {
        Argument? format = call.Arguments.FirstOrDefault(argument => argument.Name is "replacement_format" or "replacementFormat");
        if (format is null
            || call.Arguments.Any(argument => argument is Term { ConverterName: not null } or Term { IsInvalid: true } or { Name: "function" })
            || !Find(call.Name).Any(function => function.Method.DeclaringType == typeof(ConvertingEditors)))
        {
            return call;
        }

        Compilation.Diagnostics.Warning(DiagnosticCode.SurprisingMeaning, format.Span, "a replacement format has no effect without a function");
        return call with { Arguments = [.. call.Arguments.Where(argument => !ReferenceEquals(argument, format))] };
    }
}
