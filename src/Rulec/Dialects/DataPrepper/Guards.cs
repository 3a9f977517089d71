using System.Reflection;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;

namespace Rulec.Dialects.DataPrepper;

/// <summary>
/// Follows one chain of <c>and</c> and <c>or</c>, and warns where an operand can fail in spite of a guard.
/// </summary>
internal sealed class Guards
{
    private readonly Dictionary<(string Field, Hazard Hazard, LogicalOperator Before), SourceSpan> _seen = [];
    private readonly DiagnosticBag _diagnostics;

    public Guards(Term first, DiagnosticBag diagnostics)
    {
        _diagnostics = diagnostics;
        Remember(first);
    }

    public void Check(LogicalOperator op, Term operand)
    {
        if (_seen.Count > 0 && FindUselessGuard(op, operand.Node) is { } guard)
        {
            _diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning,
                operand.Span,
                $"this is evaluated, and can fail, whatever '{guard.Text}' gives: there is no short circuit",
                "an error makes the whole condition false; to avoid it, apply the guard first, as a rule of its own");
        }

        Remember(operand);
    }

    private static IReadOnlyList<Hazard> HazardsOf(Call call)
    {
        MethodInfo method = call.Operation.Method;
        FailsOnAttribute? declared = method.GetCustomAttribute<FailsOnAttribute>()
            ?? method.DeclaringType!.GetCustomAttribute<FailsOnAttribute>();
        return declared?.Hazards ?? [Hazard.Absent, Hazard.WrongType];
    }

    /// <summary>The fields that a call is given directly, as values or as operands of arithmetic.</summary>
    private static IEnumerable<string> FieldsGivenTo(Call call) => call.Arguments
        .Select(argument => argument is Call { Arguments: [Node only] } && argument.Type == typeof(Operand)
            ? only
            : argument)
        .OfType<FieldRead>()
        .Select(read => read.Path.ToString());

    private SourceSpan? FindUselessGuard(LogicalOperator op, Node operand) => (
        from call in operand.Walk().OfType<Call>()
        where call.Operation.CanFail
        from field in FieldsGivenTo(call)
        from hazard in HazardsOf(call)
        where _seen.ContainsKey((field, hazard, op))
        select (SourceSpan?)_seen[(field, hazard, op)]).FirstOrDefault();

    private void Remember(Term operand)
    {
        if (operand.Guard is { } guard)
        {
            _seen[(guard.Field, guard.Hazard, guard.Before)] = guard.Span;
        }
    }
}
