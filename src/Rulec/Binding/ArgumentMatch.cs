using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Runtime.Errors;

namespace Rulec.Binding;

/// <summary>The arguments of a call, sorted by the parameters of one overload.</summary>
internal sealed class ArgumentMatch
{
    private readonly List<Argument>[] _arguments;

    public ArgumentMatch(Function function, CallSyntax call)
    {
        Function = function;
        _arguments = [.. function.Parameters.Select(_ => new List<Argument>())];
        Problem = Distribute(call) ?? FindMissing(call);
    }

    public Function Function { get; }

    /// <summary>Why the arguments do not fit, or null if they do.</summary>
    public Mismatch? Problem { get; }

    /// <summary>
    /// Each parameter with its arguments: none if it is left out, and several only if it is variadic.
    /// </summary>
    public IEnumerable<(Parameter Parameter, List<Argument> Arguments)> Pairs => Function.Parameters.Zip(_arguments);

    private string Usage => $"the form is {Function}";

    private Mismatch? Distribute(CallSyntax call)
    {
        IReadOnlyList<Parameter> parameters = Function.Parameters;
        int position = 0;
        foreach (Argument argument in call.Arguments)
        {
            if (argument.Name is not null)
            {
                if (PlaceByName(argument) is { } problem)
                {
                    return problem;
                }
            }
            else if (position == parameters.Count
                || (_arguments[position].Count > 0 && !parameters[position].IsVariadic))
            {
                return new Mismatch(
                    DiagnosticCode.ArgumentCount, argument.Span, Messages.TooManyArguments(call.Name), Usage);
            }
            else
            {
                _arguments[position].Add(argument);
                position += parameters[position].IsVariadic ? 0 : 1;
            }
        }

        return null;
    }

    private Mismatch? PlaceByName(Argument argument)
    {
        foreach ((Parameter parameter, List<Argument> placed) in Pairs)
        {
            if (argument.Name == parameter.Name || argument.Name == parameter.Info.Name)
            {
                placed.Add(argument);
                return placed.Count == 1
                    ? null
                    : new Mismatch(
                        DiagnosticCode.DuplicateName, argument.Span, Messages.GivenTwice(parameter.Name), Usage);
            }
        }

        string help = Spelling.Suggest(argument.Name!, Function.Parameters.Select(parameter => parameter.Name))
            ?? Usage;
        string message = Messages.NoSuchParameter(Function.Name, argument.Name!);
        return new Mismatch(DiagnosticCode.UnknownName, argument.Span, message, help);
    }

    private Mismatch? FindMissing(CallSyntax call)
    {
        Parameter? missing =
            Pairs.FirstOrDefault(pair => pair.Parameter.IsRequired && pair.Arguments.Count == 0).Parameter;
        return missing is null
            ? null
            : new Mismatch(
                DiagnosticCode.ArgumentCount, call.Span, $"'{call.Name}' needs its argument '{missing.Name}'", Usage);
    }

    internal sealed record Mismatch(DiagnosticCode Code, SourceSpan Span, string Message, string Help);
}
