using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Dialects.Ottl;

// What the four replace_* editors need that a signature cannot say.
internal sealed partial class CallBinder
{
    /// <summary>Where the target of replace_pattern is missing, its other arguments must not get to fail.</summary>
    private static Node? UnlessMissing(BoundPath target, Call edit, Node? statement)
    {
        IEnumerable<Node> others = edit.Operands.Skip(1).SelectMany(operand => operand.Walk());
        return statement is not null && others.Any(node => node is Call { Operation.CanFail: true })
            ? Conditional.If(new Not(TypeChecks.IsNil(target.Read())), statement)
            : statement;
    }

    /// <summary>Most bodies have no match, and then need not be made into strings.</summary>
    private static Node? UnlessBodyLacks(BoundPath target, Call edit, Node? statement)
    {
        bool cannotFail = edit.Operands is [_, Prepared { Recipe.Pattern: not null }, { Unboxed: Constant }];
        if (statement is null || !cannotFail || target is not { Root: "log.body", Keys: [] })
        {
            return statement;
        }

        Node log = Call.To(typeof(Items), nameof(Items.Log));
        return Conditional.If(
            Call.To(typeof(UnreadBodies), nameof(UnreadBodies.MayMatch), log, edit.Operands[1]), statement);
    }

    private static bool IsFunction(Argument argument) =>
        argument is { Name: "function" } or Term { ConverterName: not null } or Term { IsInvalid: true };

    // var edit = Editor(...); while (edit.NeedsMore) { edit.Supply(Converter(edit.Input)); } edit.Finish()
    private Block RunConverter(Call edit, CallSyntax call, ItemLevel context)
    {
        var pending = new Variable("edit", typeof(PendingEdit));
        Node Member(string name, params Node[] operands) =>
            Call.To(typeof(PendingEdit), name, [pending.Load(), .. operands]);

        Term function = call.Arguments.Cast<Term>().First(term => term.ConverterName is not null);
        var input = new Term(Member(nameof(PendingEdit.Input)), function.Span);
        var conversion = new CallSyntax(function.ConverterName!, function.Span, function.Span, [input]);
        Node converted = BindConverter(conversion, context)?.AsValue() ?? Constant.Null;

        // Whether a failure of the converter fails the statement is the editor's to say.
        Node supply = Member(nameof(PendingEdit.Supply), new Recover(converted, Constant.Null) { RecordAs = null });
        Node convertAll = new While(Member(nameof(PendingEdit.NeedsMore)), supply);
        return new Block([pending.Store(edit), convertAll, Member(nameof(PendingEdit.Finish))]);
    }

    /// <summary>A format goes with a function, and the Collector ignores one without.</summary>
    private CallSyntax WithoutIdleFormat(CallSyntax call)
    {
        Argument? format = call.Arguments.FirstOrDefault(
            argument => argument.Name is "replacement_format" or "replacementFormat");
        if (format is null
            || call.Arguments.Any(IsFunction)
            || !Find(call.Name).Any(function => function.Method.DeclaringType == typeof(ConvertingEditors)))
        {
            return call;
        }

        Compilation.Diagnostics.Warning(
            DiagnosticCode.SurprisingMeaning, format.Span, "a replacement format has no effect without a function");
        return call with { Arguments = [.. call.Arguments.Where(argument => !ReferenceEquals(argument, format))] };
    }
}
