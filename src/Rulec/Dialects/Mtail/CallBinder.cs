using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Time;
using Rulec.Settings;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// Binds calls with mtail's conversions. It sees each call twice: for its types, and then for its code.
/// </summary>
internal sealed class CallBinder(Compilation compilation, FunctionSet builtIns) : FunctionBinder(compilation, builtIns)
{
    private const string WholeSeconds = @"settime takes whole seconds, so leave the fraction out, as in (\d+)\.\d+";

    private readonly FunctionSet _builtIns = builtIns;
    private readonly Coercions _coercions = new(compilation.Diagnostics);

    public bool IsBuiltIn(string name) => _builtIns.Named(name).Count > 0;

    /// <summary>
    /// The type of a call, or null after an error. Arguments with no type yet take those of their parameters.
    /// </summary>
    public MtailType? InferResult(CallTerm call)
    {
        CallSyntax outline = SyntaxOf(call, argument => Constant.Default(argument.Type.Value.ModelType));
        if (Select(outline) is not { Function: var function } match)
        {
            return null;
        }

        IEnumerable<Parameter> parameters = match.Pairs.SelectMany(pair => pair.Arguments.Select(_ => pair.Parameter));
        foreach ((Term argument, Parameter parameter) in call.Arguments.Zip(parameters))
        {
            if (!IsConversion(parameter) && MtailTypes.Of(parameter.Type) is { IsStorable: true } type)
            {
                argument.Type.DefaultTo(type);
            }
        }

        MtailType? result = MtailTypes.Of(function.Operation.ReturnType);
        if (result is null)
        {
            string message =
                $"'{call.Name}' gives a value of type {TypeNames.Of(function.Method.ReturnType)}, which mtail lacks";
            const string Help = "a function for mtail returns bool, long, double, string or nothing";
            Compilation.Diagnostics.Error(DiagnosticCode.TypeMismatch, call.NameSpan, message, Help);
        }

        return result;
    }

    /// <summary>The code of a call, or null after an error.</summary>
    public Node? Bind(CallTerm call, Func<Term, Node> translate) => Bind(SyntaxOf(call, translate));

    protected override Node? Convert(Argument argument, Parameter parameter)
    {
        if (parameter.Type == typeof(StampReader))
        {
            return PrepareLayout(argument);
        }

        return base.Convert(argument with { Value = Coerce(argument, parameter) }, parameter);
    }

    /// <summary>The argument after any conversion of mtail's own. The general rules then judge what is left.</summary>
    private Node Coerce(Argument argument, Parameter parameter)
    {
        if (MtailTypes.Of(argument.Value.Type) is not { IsStorable: true } source
            || MtailTypes.Of(parameter.Type) is not { IsStorable: true } target
            || IsConversion(parameter)
            || BelongsTo(parameter, typeof(StringFunctions), nameof(StringFunctions.ToLower)))
        {
            return argument.Value;
        }

        bool isSeconds = BelongsTo(parameter, typeof(TimeFunctions), nameof(TimeFunctions.SetTime));
        if (source == MtailType.String && isSeconds)
        {
            const string Message = "expected an Int, but this is a String";
            return _coercions.Refuse(argument.Value, target, argument.Span, Message, "convert it with int()");
        }

        // Between numbers, an application's function takes what it would in any dialect.
        return !parameter.IsBuiltIn && source != MtailType.String && target != MtailType.String
            ? argument.Value
            : _coercions.Fit(argument.Value, target, argument.Span, isSeconds ? WholeSeconds : null);
    }

    private static bool IsConversion(Parameter parameter) =>
        parameter.Info.Member.DeclaringType == typeof(ConversionFunctions);

    private static bool BelongsTo(Parameter parameter, Type owner, string method) =>
        parameter.Info.Member.DeclaringType == owner && parameter.Info.Member.Name == method;

    private static CallSyntax SyntaxOf(CallTerm call, Func<Term, Node> translate) =>
        new(
            call.Name,
            call.NameSpan,
            call.Span,
            [.. call.Arguments.Select(term => new Argument(translate(term), term.Span))]);

    private Prepared? PrepareLayout(Argument argument)
    {
        if (argument.Value is not Constant { Literal: string layout })
        {
            Compilation.Diagnostics.Error(
                DiagnosticCode.NotConstant, argument.Span, "the layout must be a string literal");
            return null;
        }

        // A layout is itself a time, but for its marks of padding and of UTC.
        string sample = layout.Replace("_", "", StringComparison.Ordinal).Replace('Z', '+');
        var parsed = new TimeLayout(layout);
        const string Help = "write Mon Jan 2 15:04:05 -0700 2006 in the way that the log writes times";
        if (!parsed.TryParse(sample, out _))
        {
            Compilation.Diagnostics.Error(
                DiagnosticCode.InvalidArgument, argument.Span, "this is not a Go time layout", Help);
            return null;
        }

        if (parsed.Tokens.All(token => token.Element == LayoutElement.Literal))
        {
            Compilation.Diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning, argument.Span, "this layout matches only itself", Help);
        }

        CompileOptions options = Compilation.Options;
        int year = options.LeavesYearZero ? StampReader.YearZero : options.Year ?? 0;
        Node[] operands = [Constant.Of(layout), Constant.Of(options.TimeZone ?? ""), Constant.Of(year)];
        return Prepared.State(Call.To(typeof(StampReader), nameof(StampReader.Create), operands));
    }
}
