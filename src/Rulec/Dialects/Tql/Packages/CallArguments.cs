using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql;

namespace Rulec.Dialects.Tql;

/// <summary>
/// What the parameters of an operator stand for in one call. A field or an expression is put in the place of each
/// reference, so the statements are translated as if they had been written with it.
/// </summary>
internal sealed class CallArguments(
    OperatorDefinition callee, ExpressionTranslator expressions, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, Expression> _written = [];

    /// <summary>The outermost <c>let</c> scope of the call. Lists and records start in it, to be made once.</summary>
    public Dictionary<string, Node> Lets { get; } = [];

    private string Definition => $"{callee.Span} defines it as {callee.Usage}";

    public static bool IsField(Expression expression) =>
        expression is MetadataReference or OmittedField || ExpressionTranslator.PathOf(expression) is not null;

    /// <summary>Binds the arguments of a call, in the caller's scope, and says whether they fit.</summary>
    public bool TryBind(IReadOnlyList<ArgumentSyntax> arguments, SourceSpan call)
    {
        int errors = diagnostics.ErrorCount;
        Dictionary<string, Expression> given = Match(arguments);
        bool areAllMatched = diagnostics.ErrorCount == errors;
        foreach (OperatorParameter parameter in callee.Parameters)
        {
            if ((given.GetValueOrDefault(parameter.Name) ?? parameter.Default) is { } argument)
            {
                Bind(parameter, argument);
            }
            else if (areAllMatched)
            {
                Refuse(DiagnosticCode.ArgumentCount, call, $"'{callee.Name}' needs its argument '{parameter.Name}'");
            }
        }

        return diagnostics.ErrorCount == errors;
    }

    /// <summary>Binds the parameters of a file that nothing calls. It may be checked without its arguments.</summary>
    public void BindAlone(bool isOnlyChecked)
    {
        foreach (OperatorParameter parameter in callee.Parameters)
        {
            if (parameter.Default is { } fallback)
            {
                Bind(parameter, fallback);
                continue;
            }

            if (!isOnlyChecked)
            {
                const string Help = "call the operator from a pipeline, or give the parameter a default";
                string message = $"this operator cannot run alone, since it needs its argument '{parameter.Name}'";
                diagnostics.Error(DiagnosticCode.ArgumentCount, parameter.Span, message, Help);
            }

            if (parameter.Type == ParameterType.Field)
            {
                _written[parameter.Reference] =
                    new Postfix(new This(IsImplicit: false), [new FieldStep(parameter.Name, parameter.Span)]);
            }
            else
            {
                Lets[parameter.Reference] = UnknownArguments.StandIn;
            }
        }
    }

    /// <summary>What to read in place of a <c>$name</c>, or null if it is not a parameter, or a let hides it.</summary>
    public Expression? Substitute(string name, SourceSpan at)
    {
        if (expressions.FindLet(name) is { } value)
        {
            expressions.Unknowns.Note(value, at);
            return null;
        }

        return _written.TryGetValue(name, out Expression? argument) ? Place(argument, at) : null;
    }

    // The steps that follow a field join its own, and a span cannot lie in two files.
    private static Expression Place(Expression argument, SourceSpan at) => argument switch
    {
        Postfix field => field with
        {
            Start = new This(IsImplicit: false) { Span = at },
            Steps = [.. field.Steps.Select(step => step with { Span = at })],
            Span = at,
        },
        Prefix prefix => prefix with { Operand = Place(prefix.Operand, at), Span = at },
        _ => argument with { Span = at },
    };

    private Dictionary<string, Expression> Match(IReadOnlyList<ArgumentSyntax> arguments)
    {
        Dictionary<string, Expression> given = [];
        var places = new Queue<OperatorParameter>(callee.Parameters.Where(parameter => parameter.IsPositional));
        HashSet<string> names =
            [.. callee.Parameters.Where(parameter => !parameter.IsPositional).Select(parameter => parameter.Name)];
        foreach (ArgumentSyntax argument in arguments)
        {
            if (argument.Left is null && places.TryDequeue(out OperatorParameter? next))
            {
                given[next.Name] = argument.Value;
            }
            else if (argument.Left is null)
            {
                Refuse(DiagnosticCode.ArgumentCount, argument.Span, Messages.TooManyArguments(callee.Name));
            }
            else if (argument.Name is not { } name || !names.Contains(name))
            {
                string written = argument.Left.Span.Text;
                string message = callee.Parameters.Any(parameter => parameter.Name == written)
                    ? $"'{written}' is given by its place, and not by its name"
                    : Messages.NoSuchParameter(callee.Name, written);
                Refuse(DiagnosticCode.UnknownName, argument.Span, message, Spelling.Suggest(written, names));
            }
            else if (!given.TryAdd(name, argument.Value))
            {
                Refuse(DiagnosticCode.DuplicateName, argument.Span, Messages.GivenTwice(name));
            }
        }

        return given;
    }

    private void Bind(OperatorParameter parameter, Expression argument)
    {
        // To 'sort', a minus before a field is not arithmetic, so that form must stay in sight.
        bool isPrefixedField = argument is Prefix prefix && IsField(prefix.Operand);
        if (IsField(argument) || (isPrefixedField && parameter.Type != ParameterType.Field))
        {
            _written[parameter.Reference] = argument;
            return;
        }

        Value? constant = expressions.CheckArgument(argument);
        if (expressions.Unknowns.AreUsedIn(argument.Span))
        {
            Lets[parameter.Reference] = UnknownArguments.StandIn;
        }
        else if (parameter.Type == ParameterType.Field)
        {
            string message = $"'{parameter.Name}' must be a field, such as 'user.name'";
            Refuse(DiagnosticCode.TypeMismatch, argument.Span, message);
        }
        else if (constant is { } value)
        {
            BindConstant(parameter, value, argument.Span);
        }
        else
        {
            _written[parameter.Reference] = argument as PassedArgument ?? new(argument, expressions.Lets);
        }
    }

    private void BindConstant(OperatorParameter parameter, Value given, SourceSpan span)
    {
        if (!parameter.Type.TryConvert(given, out Value value))
        {
            string message = Messages.WrongType(parameter.Name, parameter.Type.Name, TqlTypes.NameOf(given.Kind));
            Refuse(DiagnosticCode.TypeMismatch, span, message);
        }
        else if (value.Kind is ValueKind.List or ValueKind.Map or ValueKind.Bytes or ValueKind.Secret)
        {
            Lets[parameter.Reference] = expressions.Translate(new Literal(value) { Span = span });
        }
        else
        {
            _written[parameter.Reference] = new Literal(value);
        }
    }

    private void Refuse(DiagnosticCode code, SourceSpan span, string message, string? advice = null) =>
        diagnostics.Error(code, span, message, advice is null ? Definition : $"{advice} {Definition}");
}
