using System.Reflection;
using Rulec.Analysis;
using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Settings;

namespace Rulec.Binding;

/// <summary>
/// Turns a written call into a <see cref="Call"/> by reading the signatures of the functions of that name. A user's
/// function hides a built-in one. A dialect derives from this to convert arguments in its own way.
/// </summary>
internal class FunctionBinder(Compilation compilation, FunctionSet builtIns)
{
    // What an argument costs whose type only a dialect's own conversion could accept.
    private const int DoubtfulCost = 100;

    public Compilation Compilation { get; } = compilation;

    /// <summary>The overloads of a name. There are none if it is unknown.</summary>
    public IReadOnlyList<Function> Find(string name) =>
        Compilation.Options.Functions.Named(name) is [_, ..] own ? own : builtIns.Named(name);

    /// <summary>Whether a name stands for one of the application's functions, and not a built-in one.</summary>
    public bool IsUsersOwn(string name) => Compilation.Options.Functions.Named(name).Count > 0;

    /// <summary>The call, or null after reporting what is wrong with it.</summary>
    public Call? Bind(CallSyntax call) => Select(call) is { } match ? Bind(match, call.Span) : null;

    /// <summary>
    /// The call of an overload that was selected, or null after reporting what is wrong with an argument.
    /// </summary>
    public Call? Bind(ArgumentMatch match, SourceSpan span)
    {
        List<Node?> operands = [.. match.Pairs.Select(pair => BindParameter(pair.Parameter, pair.Arguments))];
        return operands.Contains(null) ? null : Assemble(match.Function, operands!, span);
    }

    /// <summary>Calls a function, given an operand for each of its <see cref="Function.Parameters"/>.</summary>
    public Call Assemble(Function function, IEnumerable<Node> operands, SourceSpan span)
    {
        Call call = function.Target is { } target
            ? Call.To(function.Operation, [Captured.Of(target, function.Method.DeclaringType!), .. operands])
            : Gather(function.Operation, new Queue<Node>(operands), span);
        return call with { Span = span };
    }

    /// <summary>The overload that suits a call best, or null after reporting why none does.</summary>
    public ArgumentMatch? Select(CallSyntax call)
    {
        // An abstract method only describes a form that its dialect writes out itself.
        ArgumentMatch[] matches =
        [
            .. from function in Find(call.Name)
               where !function.Method.IsAbstract
               select new ArgumentMatch(function, call),
        ];
        if (matches.Length == 0)
        {
            IEnumerable<string> names =
                builtIns.All.Concat(Compilation.Options.Functions.All).Select(known => known.Name);
            string? help = Spelling.Suggest(call.Name, names);
            Compilation.Diagnostics.Error(
                DiagnosticCode.UnknownFunction, call.NameSpan, $"unknown function '{call.Name}'", help);
            return null;
        }

        ArgumentMatch? best = matches.Where(match => match.Problem is null).MinBy(Cost);
        if (best is null)
        {
            ArgumentMatch.Mismatch problem = matches[0].Problem!;
            Compilation.Diagnostics.Error(problem.Code, problem.Span, problem.Message, problem.Help);
        }
        else
        {
            Compilation.Options.Outline?.Calls.Add((call.NameSpan, best.Function));
        }

        return best;
    }

    /// <summary>One argument as its parameter's type, or null after reporting why it cannot be.</summary>
    protected virtual Node? Convert(Argument argument, Parameter parameter) =>
        Convert(argument, parameter, parameter.Type);

    /// <summary>
    /// Converts as <see cref="ArgumentConversion"/> does. A type with a preparer is made from a string.
    /// </summary>
    protected Node? Convert(Argument argument, Parameter parameter, Type target)
    {
        if (ArgumentConversion.TryConvert(argument.Value, target) is { } converted)
        {
            return converted.Unboxed.Span.IsKnown ? converted : converted.At(argument.Span);
        }

        if (ArgumentConversion.PreparerOf(target) is { } preparer)
        {
            return Convert(argument, parameter, typeof(string)) is { } text
                ? Hoist(Call.To(preparer, [text]), argument.Span)
                : null;
        }

        string found = TypeNames.Of(argument.Value.Unboxed.Type);
        string message = Messages.WrongType(parameter.Name, TypeNames.Of(target), found);
        Compilation.Diagnostics.Error(DiagnosticCode.TypeMismatch, argument.Span, message);
        return null;
    }

    protected Node Hoist(Call call, SourceSpan span) =>
        Preparation.Hoist(call, span, Compilation.Diagnostics, Compilation.Options.Limits);

    private static int Cost(ArgumentMatch match) => match.Pairs.Sum(
        pair =>
            pair.Arguments.Sum(
                argument => ArgumentConversion.Cost(argument.Value, pair.Parameter.Type) ?? DoubtfulCost));

    private Call Gather(Operation operation, Queue<Node> written, SourceSpan span)
    {
        Node OperandFor(ParameterInfo parameter) => Function.GathererOf(parameter) is { } gatherer
            ? PatternBinder.Expose(Hoist(Gather(gatherer, written, span), span))
            : written.Dequeue();

        return Call.To(operation, [.. Function.OperandsOf(operation.Method.GetParameters()).Select(OperandFor)]);
    }

    private Node? BindParameter(Parameter parameter, List<Argument> arguments)
    {
        if (!parameter.IsVariadic)
        {
            return arguments is [Argument only] ? Convert(only, parameter) : parameter.Default;
        }

        Node?[] items = [.. arguments.Select(argument => Convert(argument, parameter))];
        return items.Contains(null) ? null : new NewArray(parameter.Info.ParameterType, items!);
    }
}
