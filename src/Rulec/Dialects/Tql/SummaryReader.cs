using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql.Streams;

namespace Rulec.Dialects.Tql;

/// <summary>A field of a summary: a key, or with a function an aggregate, and its value for one event.</summary>
internal sealed record SummaryColumn(string[] Target, Node Value, SourceSpan Span)
{
    public string? Function { get; init; }

    public Node Option { get; init; } = Constant.Null;
}

/// <param name="KeepsEvents">Whether the results go into events of the input.</param>
/// <param name="Interval">After how many events one goes on, or null if all wait for the end.</param>
/// <param name="Resets">Whether the groups start afresh after each interval.</param>
internal sealed record SummaryOptions(bool KeepsEvents = false, long? Interval = null, bool Resets = false);

/// <summary>Reads and checks the arguments of <c>summarize</c>.</summary>
internal sealed class SummaryReader(ExpressionTranslator expressions, DiagnosticBag diagnostics)
{
    private static readonly string[] OptionNames = ["emit", "mode", "output"];

    public List<SummaryColumn> ReadColumns(OperatorCall call)
    {
        List<ArgumentSyntax> arguments = call.TakeAll();
        if (arguments.Count == 0)
        {
            call.Require(argument: null, "a field to group by, or an aggregation such as count()");
        }

        return [.. arguments.Select(ReadColumn).OfType<SummaryColumn>()];
    }

    public SummaryOptions ReadOptions(Expression? written)
    {
        if (written is null || expressions.Evaluate(written) is not { } value)
        {
            return new SummaryOptions();
        }

        if (!value.TryGetMap(out ValueMap? options))
        {
            return Refuse("'options' must be a record");
        }

        (Value emit, Value mode, Value output) = (options["emit"], options["mode"], options["output"]);
        if (emit.Kind == ValueKind.Duration || !options["frequency"].IsNull)
        {
            const string Help = "group by a rounded time, as in: t = floor(time, 1min) | summarize t, count()";
            diagnostics.Error(DiagnosticCode.NotSupported, written.Span, "a summary on a timer is out of scope", Help);
            return new SummaryOptions();
        }

        if (options.Select(option => option.Key).FirstOrDefault(name => !OptionNames.Contains(name)) is { } unknown)
        {
            return Refuse($"'summarize' has no option '{unknown}'", Spelling.Suggest(unknown, OptionNames));
        }

        if (!mode.IsNull && mode != "reset" && mode != "cumulative")
        {
            return Refuse("'mode' must be \"reset\" or \"cumulative\"");
        }

        emit = emit.IsNull && !mode.IsNull && (output.IsNull || output == "trigger") ? 1L : emit;
        if (emit.IsNull || emit == "final")
        {
            return output.IsNull || output == "summary" || output == "events"
                ? new SummaryOptions(KeepsEvents: output == "events")
                : Refuse("at the end of the input, 'output' must be \"summary\" or \"events\"");
        }

        return (emit.IsInt && emit.Bits > 0, mode.IsNull, output.IsNull || output == "trigger") switch
        {
            (false, _, _) => Refuse("'emit' must be a number of events above zero, or \"final\""),
            (_, true, _) => Refuse("'emit' with a number needs a 'mode'"),
            (_, _, false) => Refuse("after a number of events, 'output' must be \"trigger\""),
            _ => new SummaryOptions(KeepsEvents: true, emit.Bits, Resets: mode == "reset"),
        };

        SummaryOptions Refuse(string message, string? help = null)
        {
            diagnostics.Error(DiagnosticCode.InvalidArgument, written.Span, message, help);
            return new SummaryOptions();
        }
    }

    /// <summary>The call that an expression ends with, with any receiver as its first argument.</summary>
    private static MethodStep? CallOf(Expression expression)
    {
        if (expression is not Postfix { Steps: [.., MethodStep last] } postfix)
        {
            return (expression as FreeCall)?.Call;
        }

        PostfixStep[] steps = [.. postfix.Steps.SkipLast(1)];
        Expression receiver = steps.Length == 0
            ? postfix.Start
            : new Postfix(postfix.Start, steps) { Span = postfix.Span.To(steps[^1].Span) };
        return last with { Arguments = [new ArgumentSyntax(Left: null, receiver), .. last.Arguments] };
    }

    /// <summary>What Tenzir calls an aggregate that has no name: <c>sum(a.b)</c>, or <c>sum(...)</c>.</summary>
    private static string NameOf(MethodStep call)
    {
        string argument = call.Arguments switch
        {
            [] => "",
            [{ Value: var only }] when ExpressionTranslator.PathOf(only) is { } path =>
                string.Join('.', only is This or Postfix { Start.Span.Text: "this" } ? ["this", .. path] : path),
            _ => "...",
        };
        return $"{call.Name}({argument})";
    }

    private SummaryColumn? ReadColumn(ArgumentSyntax argument)
    {
        string[]? target = argument.Left is { } left ? expressions.RequirePath(left) : null;
        if (CallOf(argument.Value) is { } call)
        {
            return ReadAggregate(call, target ?? [NameOf(call)], argument.Value.Span);
        }

        if (ExpressionTranslator.PathOf(argument.Value) is not [_, ..] path)
        {
            const string Message = "expected a field to group by, or an aggregation such as count()";
            const string Help = "to group by a computed value, assign it to a field first";
            diagnostics.Error(DiagnosticCode.InvalidArgument, argument.Value.Span, Message, Help);
            return null;
        }

        return new SummaryColumn(target ?? path, expressions.Translate(argument.Value), argument.Value.Span);
    }

    private SummaryColumn? ReadAggregate(MethodStep call, string[] target, SourceSpan span)
    {
        if (!Aggregates.ByName.TryGetValue(call.Name, out Aggregation? function))
        {
            string help = Spelling.Suggest(call.Name, Aggregates.ByName.Keys)
                ?? "call other functions before or after 'summarize', or inside an aggregation";
            diagnostics.Error(
                DiagnosticCode.UnknownFunction, call.NameSpan, $"'{call.Name}' is not an aggregation function", help);
            return null;
        }

        int errors = diagnostics.ErrorCount;
        var arguments = new OperatorCall(call.Name, call.NameSpan, call.Arguments, expressions, diagnostics);
        Node value = ReadValue(arguments);
        Node option = function.Option is { } name ? ReadOption(arguments, name) : Constant.Null;
        if (diagnostics.ErrorCount == errors)
        {
            arguments.ReportLeftovers();
        }

        return new SummaryColumn(target, value, span) { Function = call.Name, Option = option };
    }

    private Node ReadValue(OperatorCall call)
    {
        Expression? written = call.TakePositional();
        if (call.Name == Aggregates.Count && written is null or This)
        {
            return Constant.True;
        }

        Node value = expressions.Translate(call.Require(written, "a value"));
        if (call.Name != Aggregates.CountIf || written is null)
        {
            return value;
        }

        Expression? lambda = call.TakePositional() ?? call.TakeNamed("predicate");
        return lambda is null
            ? expressions.Translate(call.Require(lambda, "a lambda, such as x => x > 1"))
            : expressions.KeepIf(value, lambda);
    }

    private Node ReadOption(OperatorCall call, string name)
    {
        if ((call.TakeNamed(name) ?? call.TakePositional()) is not { } written
            || expressions.Evaluate(written) is not { } value)
        {
            return Constant.Null;
        }

        (bool isValid, string expected) = name switch
        {
            "q" => (value.IsNumber && value.NearestDouble is >= 0 and <= 1, "from 0 to 1"),
            "method" => (value == "moment" || value == "bowley", "\"moment\" or \"bowley\""),
            _ => (value.Kind == ValueKind.Bool, "true or false"),
        };
        if (!isValid)
        {
            diagnostics.Error(DiagnosticCode.InvalidArgument, written.Span, $"'{name}' must be {expected}");
        }

        return isValid ? expressions.Translate(written) : Constant.Null;
    }
}
