using System.Reflection;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Patterns;

namespace Rulec.Dialects.Ottl;

// A parameter's type and attributes say what may be written for it.
internal sealed partial class CallBinder
{
    protected override Node? Convert(Argument argument, Parameter parameter) =>
        ConvertTerm((Term)argument, parameter, parameter.Type);

    private static bool IsList(Type type) => type.IsArray && type != typeof(byte[]);

    private Node? ConvertTerm(Term term, Parameter parameter, Type type)
    {
        if (term.IsInvalid || !IsWrittenAsRequired(term, parameter, type))
        {
            return null;
        }

        if (type == typeof(ConverterName))
        {
            return Constant.Default(type);
        }

        if (IsList(type))
        {
            Node?[] items = [.. term.Items!.Select(item => ConvertTerm(item, parameter, type.GetElementType()!))];
            return items.Contains(null) ? null : new NewArray(type, items!);
        }

        if (type == typeof(Pattern))
        {
            return ConvertTerm(term, parameter, typeof(string)) is { } text
                ? PatternBinder.Bind(text, PatternFlavor.Re2, term.Span, Compilation)
                : null;
        }

        if (ArgumentConversion.PreparerOf(type) is { } preparer)
        {
            return ConvertTerm(term, parameter, typeof(string)) is { } text
                ? Hoist(Call.To(preparer, [text]), term.Span)
                : null;
        }

        return CheckType(term, parameter, type);
    }

    /// <summary>A literal of the wrong type is refused now, and anything else when the rule runs.</summary>
    private Node? CheckType(Term term, Parameter parameter, Type type)
    {
        bool isNarrowed =
            ArgumentConversion.IsNarrowNumber(type) && ArgumentConversion.Cost(term.Value, type) is not null;
        if (term.IsLiteral && term.Value.CostAs(type) is null && !isNarrowed)
        {
            return ReportMismatch(term, parameter, type);
        }

        if (RefusalOf(term, parameter) is { } refusal)
        {
            return Report(DiagnosticCode.TypeMismatch, term.Span, refusal);
        }

        Node converted = TypeChecks.Require(term.Value, type);
        return converted.Unboxed.Span.IsKnown ? converted : converted.At(term.Span);
    }

    private Node? ReportMismatch(Term term, Parameter parameter, Type type)
    {
        string found = term.Value.Unboxed.Type == typeof(Value) ? "nil" : TypeNames.Of(term.Value.Unboxed.Type);
        return Report(
            DiagnosticCode.TypeMismatch,
            term.Span,
            Messages.WrongType(parameter.Name, TypeNames.Of(type), found));
    }

    private bool IsWrittenAsRequired(Term term, Parameter parameter, Type type)
    {
        LiteralAttribute? literal = IsList(type) ? null : parameter.Info.GetCustomAttribute<LiteralAttribute>();
        object? constant = (term.Value.Unboxed as Constant)?.Literal;
        string? requirement = term switch
        {
            { ConverterName: null } when type == typeof(ConverterName) => "the name of a converter, such as SHA256",
            { ConverterName: { } name } when type != typeof(ConverterName) => $"a value, such as {name}(...)",
            { Path: null } when parameter.Info.IsDefined(typeof(TargetAttribute)) => "a path",
            { Items: null } when IsList(type) => "a list in brackets",
            _ when literal is null => null,
            { IsLiteral: false } => "a literal",
            _ when constant is string text && literal.Choices.Count > 0 && !literal.Choices.Contains(text) =>
                Prose.Choices(literal.Choices),
            _ when constant is long number && number < literal.Minimum =>
                FormattableString.Invariant($"at least {literal.Minimum}"),
            _ => null,
        };
        if (requirement is not null)
        {
            Report(DiagnosticCode.InvalidArgument, term.Span, $"'{parameter.Name}' must be {requirement}");
        }

        return requirement is null;
    }

    /// <summary>Why the <see cref="GetterAttribute"/> of a parameter refuses a literal, or null.</summary>
    private static string? RefusalOf(Term term, Parameter parameter)
    {
        if (!term.IsLiteral || parameter.Info.GetCustomAttribute<GetterAttribute>() is not { } getter)
        {
            return null;
        }

        return Interpreter.TryEvaluate(term.Value.AsValue(), out Value value, out string? failure)
            ? getter.RefusalOf(value)
            : failure;
    }
}
