using Rulec.Analysis;
using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Settings;

namespace Rulec.Dialects.Ottl;

/// <summary>
/// Binds OTTL's calls. An editor has a lowercase name and makes a statement; a converter gives a value.
/// </summary>
internal sealed partial class CallBinder(Compilation compilation) : FunctionBinder(compilation, OttlFunctions.All)
{
    /// <summary>
    /// The converters whose literal arguments the Collector converts, and may refuse, when it compiles.
    /// </summary>
    private static readonly HashSet<string> ConvertLiteralsEarly = ["ProfileID", "SpanID", "TraceID"];

    private bool IsVersion1 => Compilation.Options.OttlVersion == 1;

    /// <summary>Where a function belongs, or null if every context has it.</summary>
    public OnlyInAttribute? HomeOf(string name) => Find(name) is [Function first, ..] ? first.Home : null;

    /// <summary>The value of a call, or null after reporting what is wrong with it.</summary>
    public Node? BindConverter(CallSyntax call, ItemLevel context)
    {
        if (Select(call) is not { } match || !IsAtHome(call, context))
        {
            return null;
        }

        if (IsEditor(match))
        {
            string message = $"'{call.Name}' is an editor, which gives no value";
            return Report(DiagnosticCode.NotAllowedHere, call.NameSpan, message);
        }

        if (IsVersion1 && match.Function is { Operation.IsBuiltIn: true, Name: "Base64Decode" })
        {
            const string Help = "write Decode(value, \"base64\")";
            return Report(DiagnosticCode.UnknownFunction, call.NameSpan, "OTTL 1 has no 'Base64Decode'", Help);
        }

        if (match.Function is { Operation.IsBuiltIn: true, Method.Name: nameof(ValueEditors.Coalesce) } coalesce)
        {
            return BindCoalesce((Term)call.Arguments[0], coalesce.Parameters[0]);
        }

        return Bind(match, call.Span) is { } bound && Hoist(bound, call) is { } result
            ? Mark(AccessKind.Read, HomeOf(call.Name)?.Reads ?? [], Hint(TypeChecks.AllowNull(result), call))
            : null;
    }

    /// <summary>A user's function gives a value whatever its name: the manual adds to <c>sum([1, 2])</c>.</summary>
    private static bool IsEditor(ArgumentMatch match) => match.Function.Operation.IsBuiltIn
        ? char.IsLower(match.Function.Name[0])
        : match.Function.Method.ReturnType == typeof(void) || TargetOf(match) is not null;

    private static Node Hint(Node result, CallSyntax syntax)
    {
        if (result is not Call { Operation.IsBuiltIn: true, Operands: [_, Node sought] } call
            || syntax.Arguments is not [{ Name: null } target, _])
        {
            return result;
        }

        Func<Node>? subject = Comparisons.SubjectOf(target.Value);
        return call.Operation.Method.Name switch
        {
            nameof(StringConverters.HasPrefix) => Hinted.StartsWith(call, subject, (sought as Constant)?.Literal),
            nameof(PatternConverters.IsMatch) => Hinted.Matches(call, subject, sought, convertsSubject: true),
            _ => call,
        };
    }

    private static Node Mark(AccessKind kind, string[] roots, Node call) =>
        roots.Aggregate(call, (body, root) => new Access(kind, new FieldPath(root), body));

    private bool IsAtHome(CallSyntax call, ItemLevel context)
    {
        if (HomeOf(call.Name) is not { } home || home.Context == context)
        {
            return true;
        }

        string message =
            $"'{call.Name}' needs the {Contexts.NameOf(home.Context)} context, not {Contexts.NameOf(context)}";
        Report(DiagnosticCode.NotAllowedHere, call.NameSpan, message);
        return false;
    }

    /// <summary>
    /// Makes a call such as <c>Duration("1s")</c> once. If it fails, it is left to fail on each item.
    /// </summary>
    private Node? Hoist(Call bound, CallSyntax call)
    {
        bool isFixed = call.Arguments.All(argument => Preparation.IsFixed(argument.Value)) && bound.Operation.IsPure;
        if (!isFixed || Compilation.Diagnostics.HasErrors)
        {
            return bound;
        }

        RuleLimits limits = Compilation.Options.Limits;
        if (ConstantFolding.TryEvaluate(bound, limits, out Value value, out string? failure))
        {
            if (!ConstantFolding.IsSmall(value, limits))
            {
                return bound;
            }

            return value.IsNull ? Constant.Null : Literals.ToNode(value, bound.Type) ?? Prepared.Once(bound);
        }

        bool isRefused = ConvertLiteralsEarly.Contains(call.Name) && call.Arguments is [Term { IsLiteral: true }];
        return isRefused ? Report(DiagnosticCode.InvalidArgument, call.Arguments[0].Span, failure) : bound;
    }

    private Node? BindCoalesce(Term list, Parameter parameter)
    {
        if (Convert(list, parameter) is not NewArray values)
        {
            return null;
        }

        if (values.Items.Length == 0)
        {
            return Report(DiagnosticCode.InvalidArgument, list.Span, "'Coalesce' needs at least one value");
        }

        var found = new Variable("found", typeof(Value));
        IEnumerable<Node> alternatives =
            values.Items.Skip(1).Select(value => Conditional.If(TypeChecks.IsNil(found.Load()), found.Store(value)));
        return new Block([found.Store(values.Items[0]), .. alternatives, found.Load()]);
    }

    private Node? Report(DiagnosticCode code, SourceSpan span, string message, string? help = null)
    {
        Compilation.Diagnostics.Error(code, span, message, help);
        return null;
    }
}
