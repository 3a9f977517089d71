using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Ottl;

/// <summary>Warns of rules that are valid, and seldom do what their authors meant.</summary>
internal static class Pitfalls
{
    private const string Number = "a number";
    private const string Text = "a string";
    private const string Id = "an id";
    private const string Nil = "nil";

    /// <summary>Values of different types are never equal, and have no order.</summary>
    public static void CheckComparison(string sign, Term left, Term right, SourceSpan span, DiagnosticBag diagnostics)
    {
        if (KindOf(left) is not { } first || KindOf(right) is not { } second || first == second)
        {
            return;
        }

        // A needless guard against nil does no harm, and a converter may give nil.
        Term other = first == Nil ? right : left;
        if ((first == Nil || second == Nil) && (sign == "!=" || other.Path is not { Keys: [] }))
        {
            return;
        }

        string? help = (first, second) switch
        {
            (Id, Text) or (Text, Id) => "compare the id's text, by adding .string to its path",
            (Nil, _) or (_, Nil) => "a field that is not set has its type's zero, such as 0 or \"\"",
            (Number, Text) or (Text, Number) =>
                "write a number, or an enum such as STATUS_CODE_ERROR, without quotes; or convert with Int or String",
            _ => null,
        };
        string verdict = sign == "!=" ? "always" : "never";
        diagnostics.Warning(
            DiagnosticCode.SurprisingMeaning, span, $"this is {verdict} true: it compares {first} with {second}", help);
    }

    /// <summary>Finds the statements in which one item decides for all those of its resource or scope.</summary>
    public static void CheckSharedWrites(ItemLevel level, Node[] tests, Node[] steps, DiagnosticBag diagnostics)
    {
        if (level is ItemLevel.Resource or ItemLevel.Scope)
        {
            return;
        }

        bool isSelective = Array.Exists(tests, ReadsItem);
        foreach (Node step in steps)
        {
            FieldPath? shared = FindSharedWrite(step);
            if (shared is { Span.IsKnown: true } && (isSelective || ReadsItem(step)))
            {
                string owner = shared.Root.Split('.')[0];
                diagnostics.Warning(
                    DiagnosticCode.SurprisingMeaning,
                    shared.Span,
                    $"all the items of a {owner} share it, so the last one to write it wins",
                    level == ItemLevel.Log
                        ? $"write to log.attributes, or give each record its own {owner} with 'flatten_data: true'"
                        : "write to the item's own attributes");
            }
        }
    }

    public static FieldPath? FindSharedWrite(Node step) => step.Walk().OfType<Access>()
        .FirstOrDefault(access => access.Kind == AccessKind.Write && IsShared(access.Path))?.Path;

    private static bool IsShared(FieldPath path) => path.Root.Split('.')[0] is "resource" or "scope";

    private static bool ReadsItem(Node rule) => rule.Walk().Any(node => node switch
    {
        Access { Kind: AccessKind.Read } access => !IsShared(access.Path),
        Call { Operation: { IsBuiltIn: true, Method.Name: nameof(Items.Cache) } } => true,
        _ => false,
    });

    /// <summary>What a value is known to be, or null if that shows only when the rule runs.</summary>
    private static string? KindOf(Term term)
    {
        Node value = term.Value.Unboxed is Access access ? access.Body : term.Value.Unboxed;
        return value switch
        {
            _ when term.IsInvalid => null,
            Constant { Literal: null } => term.IsLiteral ? Nil : null,
            _ when value.Type == typeof(long) || value.Type == typeof(double) => Number,
            _ when value.Type == typeof(string) => Text,
            _ when value.Type == typeof(bool) => "a Boolean",
            Call { Operation: { IsBuiltIn: true, Method.Name: nameof(IdFields.ToId) } } => Id,
            Call { Operation: { IsBuiltIn: true, Method.Name: nameof(FieldValues.ToTime) } } => "a time",
            _ => null,
        };
    }
}
