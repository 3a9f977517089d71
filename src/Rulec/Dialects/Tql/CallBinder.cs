using System.Reflection;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Patterns;
using Rulec.Settings;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

/// <summary>
/// Binds calls as TQL does. A null for a typed parameter makes the call null. A value of another type, and a failure
/// of the function, make it null with a warning.
/// </summary>
internal sealed class CallBinder(Compilation compilation, FunctionSet builtIns, Constants constants)
    : FunctionBinder(compilation, builtIns)
{
    /// <summary>The arguments of the current call whose types are known only when it runs.</summary>
    private readonly List<Store> _checked = [];

    /// <summary>The call with its checks, and what it calls; or null after reporting what is wrong with it.</summary>
    public (Node Node, Operation Operation)? BindGuarded(CallSyntax syntax)
    {
        _checked.Clear();
        int errors = Compilation.Diagnostics.ErrorCount;
        if (Bind(syntax) is not { } call || Compilation.Diagnostics.ErrorCount > errors)
        {
            return null;
        }

        if (call.Operation.Method.IsDefined(typeof(PartialResultAttribute)))
        {
            call = call with { OnFailure = FailureAction.Warn };
        }

        Node node = call.Type == typeof(void) ? new Block([call, Constant.Null]) : call.AsValue();
        if (_checked.Count > 0 || Recover.CanStop(call) || call.Operation.CanFail)
        {
            node = new Recover(node, Constant.Null) { RecordAs = Severity.Warning };
        }

        if (_checked.Count > 0)
        {
            Node hasNull = Logical.Or([.. _checked.Select(store => IsNull(store.Variable.Load()))]);
            node = new Block([.. _checked, new Conditional(hasNull, Constant.Null, node)]);
        }

        return (node, call.Operation);
    }

    protected override Node? Convert(Argument argument, Parameter parameter)
    {
        bool isPattern = parameter.Type == typeof(Pattern);
        Type written = isPattern || ArgumentConversion.PreparerOf(parameter.Type) is not null
            ? typeof(string)
            : parameter.Type;
        LiteralAttribute? literal = parameter.Info.GetCustomAttribute<LiteralAttribute>();
        if (literal is not null && !IsAllowed(argument, parameter, literal))
        {
            return null;
        }

        if (parameter.Info.GetCustomAttribute<ConstraintAttribute>() is { } constraint
            && constants.TryGetValue(argument.Value, out Value constant)
            && constraint.ProblemWith(constant) is { } problem)
        {
            Compilation.Diagnostics.Error(
                DiagnosticCode.InvalidArgument, argument.Span, $"'{parameter.Name}' {problem}");
            return null;
        }

        bool mayBeOther = argument.Value.Unboxed.Type == typeof(Value)
            || (literal is null && ArgumentConversion.Cost(argument.Value, written) is null);
        if (written != typeof(Value) && mayBeOther)
        {
            argument = argument with { Value = Check(argument.Value, parameter) };
        }

        if (!isPattern)
        {
            return base.Convert(argument, parameter);
        }

        return Convert(argument, parameter, written) is { } text
            ? PatternBinder.Bind(text, PatternFlavor.Re2, argument.Span, Compilation)
            : null;
    }

    private Load Check(Node value, Parameter parameter)
    {
        var variable = new Variable(parameter.Name, typeof(Value)) { IsSetOnce = true };
        bool isInteger = parameter.Type == typeof(long) || parameter.Type == typeof(long?);
        _checked.Add(
            variable.Store(isInteger ? Invoke(typeof(TqlArithmetic), nameof(TqlArithmetic.ToSigned), value) : value));
        return variable.Load();
    }

    private bool IsAllowed(Argument argument, Parameter parameter, LiteralAttribute literal)
    {
        if (!constants.TryGetValue(argument.Value, out Value value))
        {
            Compilation.Diagnostics.Error(
                DiagnosticCode.NotConstant, argument.Span, $"'{parameter.Name}' must be a constant");
            return false;
        }

        if (literal.Choices.Count == 0 || (value.TryGetString(out string? text) && literal.Choices.Contains(text)))
        {
            return true;
        }

        string choices = Prose.Choices(literal.Choices);
        Compilation.Diagnostics.Error(
            DiagnosticCode.InvalidArgument, argument.Span, $"'{parameter.Name}' must be {choices}");
        return false;
    }
}
