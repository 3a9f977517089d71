using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql;

namespace Rulec.Dialects.Tql;

/// <summary>An operator with its arguments as they were written. It notes which ones the translator takes.</summary>
internal sealed class OperatorCall(
    string name,
    SourceSpan span,
    IReadOnlyList<ArgumentSyntax> arguments,
    ExpressionTranslator expressions,
    DiagnosticBag diagnostics)
{
    private readonly List<ArgumentSyntax> _remaining = [.. arguments];
    private readonly List<string> _knownNames = [];

    public string Name => name;

    /// <summary>The span of the name.</summary>
    public SourceSpan Span => span;

    /// <summary>Takes every argument that is left, assignments too.</summary>
    public List<ArgumentSyntax> TakeAll()
    {
        List<ArgumentSyntax> all = [.. _remaining];
        _remaining.Clear();
        return all;
    }

    public List<Expression> TakePositionals()
    {
        List<Expression> values =
            [.. _remaining.Where(argument => argument.Left is null).Select(argument => argument.Value)];
        _remaining.RemoveAll(argument => argument.Left is null);
        return values;
    }

    public Expression? TakePositional() => Take(argument => argument.Left is null);

    public Expression? TakeNamed(string parameter)
    {
        _knownNames.Add(parameter);
        return Take(argument => argument.Name == parameter);
    }

    /// <summary>Passes an argument on. One that is absent is reported, and stands for null.</summary>
    public Expression Require(Expression? argument, string what)
    {
        if (argument is null)
        {
            bool hasAssignment = _remaining.Exists(other => other.Left is not null) && _knownNames.Count == 0;
            diagnostics.Error(
                DiagnosticCode.ArgumentCount,
                span,
                $"'{name}' needs {what}",
                hasAssignment ? Messages.CompareWithEquals : null);
        }

        return argument ?? new Literal(Value.Null) { Span = span };
    }

    /// <summary>A constant integer or duration of at least some size. Anything else is reported.</summary>
    public long? Amount(Expression? argument, long minimum, ValueKind kind = ValueKind.Int)
    {
        if (argument is null || expressions.Evaluate(argument) is not { } value)
        {
            return null;
        }

        if ((value.Kind == ValueKind.UInt ? ValueKind.Int : value.Kind) == kind && value.Bits >= minimum)
        {
            return value.Bits;
        }

        string range = minimum switch
        {
            0 => " that is not negative",
            1 => " above zero",
            _ => "",
        };
        diagnostics.Error(
            DiagnosticCode.InvalidArgument, argument.Span, $"expected a constant {TqlTypes.NameOf(kind)}{range}");
        return null;
    }

    public void ReportLeftovers()
    {
        if (_remaining is not [ArgumentSyntax extra, ..])
        {
            return;
        }

        if (extra.Name is null)
        {
            diagnostics.Error(DiagnosticCode.ArgumentCount, extra.Span, Messages.TooManyArguments(name));
        }
        else if (_knownNames.Contains(extra.Name))
        {
            diagnostics.Error(DiagnosticCode.DuplicateName, extra.Span, Messages.GivenTwice(extra.Name));
        }
        else
        {
            string? help = Spelling.Suggest(extra.Name, _knownNames);
            diagnostics.Error(
                DiagnosticCode.UnknownName, extra.Span, Messages.NoSuchParameter(name, extra.Name), help);
        }
    }

    private Expression? Take(Predicate<ArgumentSyntax> wanted)
    {
        int index = _remaining.FindIndex(wanted);
        if (index < 0)
        {
            return null;
        }

        Expression value = _remaining[index].Value;
        _remaining.RemoveAt(index);
        return value;
    }
}
