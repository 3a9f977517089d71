using System.Reflection;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Settings;

namespace Rulec.Dialects.DataPrepper;

internal sealed record TermArgument(Term Term) : Argument(Term.Plain, Term.Span);

/// <summary>
/// Binds calls. An argument of a built-in function is either a pointer or a string, and only a parameter of type
/// <see cref="Value"/> takes a pointer. Users' functions take whatever suits their types.
/// </summary>
internal sealed class CallBinder(Compilation compilation, FunctionSet builtIns, EventReader eventReader)
    : FunctionBinder(compilation, builtIns)
{
    public Term BindTerm(CallSyntax syntax)
    {
        if (Bind(syntax) is not { } call)
        {
            return Term.Invalid(syntax.Span);
        }

        if (call.Type == typeof(void))
        {
            Compilation.Diagnostics.Error(DiagnosticCode.TypeMismatch, syntax.Span, $"'{syntax.Name}' gives no value");
            return Term.Invalid(syntax.Span);
        }

        if (syntax.Name == "startsWith"
            && call.Operation.IsBuiltIn
            && syntax.Arguments is [TermArgument text, TermArgument { Term.Form: Form.Other } prefix])
        {
            return Term.Of(Hinted.StartsWith(call, EventReader.SubjectOf(text.Term), prefix.Term.Literal), syntax.Span);
        }

        ReadsAttribute? reads = call.Operation.Method.GetCustomAttribute<ReadsAttribute>();
        return Term.Of(reads is null ? call : Access.Read(new FieldPath(reads.Root), call), syntax.Span);
    }

    protected override Node? Convert(Argument argument, Parameter parameter)
    {
        Term term = ((TermArgument)argument).Term;
        if (term.Form == Form.Invalid)
        {
            return null;
        }

        if (!parameter.IsBuiltIn)
        {
            return base.Convert(argument, parameter);
        }

        PointerAttribute? pointer = parameter.Info.GetCustomAttribute<PointerAttribute>();
        if (pointer is not null && term is { Form: Form.QuotedPath, Literal: string quoted })
        {
            return eventReader.ReadQuoted(quoted, term.Span).Node;
        }

        if (FindMismatch(term, parameter, takesText: pointer?.OrText ?? true) is { } mismatch)
        {
            Compilation.Diagnostics.Error(
                DiagnosticCode.TypeMismatch, term.Span, $"'{parameter.Name}' must be {mismatch}");
            return null;
        }

        return parameter.Type == typeof(Value) && term is { IsPointer: false, Sort: Sort.Unknown }
            ? Call.To(typeof(TextFunctions), nameof(TextFunctions.Computed), argument.Value)
            : base.Convert(argument, parameter);
    }

    private static string? FindMismatch(Term term, Parameter parameter, bool takesText)
    {
        bool takesPointer = parameter.Type == typeof(Value);
        if (term.IsPointer)
        {
            return takesPointer ? null : "a string, not a pointer";
        }

        if (!takesText)
        {
            return "a pointer, such as /name";
        }

        return term.CanBe(Sort.String)
            ? null
            : $"{(takesPointer ? "a pointer or " : "")}a string, not {term.Description}";
    }
}
