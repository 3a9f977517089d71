using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

internal sealed partial class ExpressionTranslator
{
    private readonly CallBinder _binder = new(compilation, functions, constants);

    /// <summary>
    /// Whether the rule has made a secret, of which a prepared set could not say that it has no answer.
    /// </summary>
    private bool _hasSecrets;

    /// <summary>The constant events of <c>from</c>, until the statement after it has been translated.</summary>
    public List<Value>? SourceEvents { get; set; }

    private static bool IsIntrinsic(Function function) => function.Method.DeclaringType == typeof(ITqlIntrinsics);

    private static bool KnowsNames(Function function, MethodStep call) => call.Arguments.All(
        argument => argument.Name is null || function.Parameters.Any(parameter => parameter.Name == argument.Name));

    private static bool IsWholeEvent(Node node) => node.Unboxed is FieldRead { Steps: [] };

    private Node LowerCall(MethodStep call, Argument? receiver)
    {
        if (call.Arguments.FirstOrDefault(argument => argument is { Left: not null, Name: null }) is { } assignment)
        {
            return Fail(
                DiagnosticCode.InvalidArgument, assignment.Left!.Span, "expected the name of a parameter before '='");
        }

        IReadOnlyList<Function> overloads = _binder.Find(call.Name);
        bool hasLambda =
            call.Arguments.Any(argument => argument.Value is Lambda or PassedArgument { Value: Lambda });
        bool isIntrinsic = overloads.Any(IsIntrinsic)
            && (hasLambda || !overloads.Any(function => !IsIntrinsic(function) && KnowsNames(function, call)));

        // What an intrinsic's arguments mean depends on their places, and those of an unknown function only add noise.
        IEnumerable<Argument> arguments = call.Arguments.Select(argument => isIntrinsic || overloads.Count == 0
            ? new Untranslated(argument)
            : new Argument(Translate(argument.Value), argument.Span, argument.Name));
        var syntax = new CallSyntax(
            call.Name,
            call.NameSpan,
            receiver?.Span.To(call.Span) ?? call.Span,
            receiver is null ? [.. arguments] : [receiver, .. arguments]);
        return isIntrinsic ? LowerIntrinsic(overloads.First(IsIntrinsic), syntax) : LowerFunction(syntax);
    }

    private Node LowerFunction(CallSyntax call)
    {
        if (_binder.BindGuarded(call) is not (Node node, Operation operation))
        {
            return Constant.Null;
        }

        if (operation.Method.DeclaringType == typeof(TypeFunctions) && IsWholeEvent(call.Arguments[0].Value))
        {
            Node name = LowerMetadata(new MetadataReference("name"));
            node = Invoke(typeof(TypeFunctions), nameof(TypeFunctions.WithName), node, name);
        }

        if (operation.Method.DeclaringType == typeof(ContainerFunctions))
        {
            CheckStride(call);
        }

        _hasSecrets |= call.Name == "secret";
        if (!operation.IsPure)
        {
            _needs |= operation.ArgumentTypes.Contains(typeof(Context)) ? Needs.Event : Needs.Host;
        }

        return operation.ReturnType.IsPrimitive ? node : Rearranges(operation) ? Admit(node) : Charge(node);
    }

    /// <summary>
    /// A list can be sliced backwards, so a negative stride is wrong only on what is known to be text.
    /// </summary>
    private void CheckStride(CallSyntax call)
    {
        if (call.Arguments.FirstOrDefault(argument => argument.Name == "stride") is { } stride
            && constants.TryGetValue(stride.Value, out Value constant)
            && constant.TryGetInt(out long step)
            && (step == 0 || (step < 0 && IsKnownString(call.Arguments[0].Value))))
        {
            Fail(DiagnosticCode.InvalidArgument, stride.Span, ContainerFunctions.BadStride);
        }
    }

    private bool IsKnownString(Node value) => value.Unboxed switch
    {
        FieldRead { Steps: [{ Key: { } name }] } => SourceEvents is { } events
            && events.TrueForAll(item => item.TryGetMap(out ValueMap? fields) && fields[name].Kind == ValueKind.String),
        var other => other.Type == typeof(string),
    };

    /// <summary>Whether a result may hold its arguments, so that a chain of calls could make it ever deeper.</summary>
    private static bool Rearranges(Operation operation) =>
        IsContainer(operation.ReturnType)
        && operation.ArgumentTypes.Any(type => type == typeof(Value) || IsContainer(type));

    private static bool IsContainer(Type type) => type == typeof(List<Value>) || type == typeof(ValueMap);

    private Node LowerIntrinsic(Function function, CallSyntax call)
    {
        var match = new ArgumentMatch(function, call);
        if (match.Problem is { } problem)
        {
            return Fail(problem.Code, problem.Span, problem.Message, problem.Help);
        }

        List<Argument>[] arguments = [.. match.Pairs.Select(pair => pair.Arguments)];
        Node subject = ValueOf(arguments[0][0]);
        return function.Method.Name switch
        {
            nameof(ITqlIntrinsics.Map) => LowerMap(subject, arguments[1][0]),
            nameof(ITqlIntrinsics.Where) => LowerWhere(subject, arguments[1][0]),
            nameof(ITqlIntrinsics.CountIf) => LowerCountIf(subject, arguments[1][0]),
            nameof(ITqlIntrinsics.MapKeys) => LowerMapKeys(subject, arguments[1][0]),
            nameof(ITqlIntrinsics.Sort) =>
                LowerSort(subject, arguments[1][0], arguments[2] is [Argument desc] ? ValueOf(desc) : Constant.False),
            _ => LowerDropNullFields(subject, arguments[1]),
        };
    }

    private Node ValueOf(Argument argument) =>
        argument is Untranslated later ? Translate(later.Syntax.Value) : argument.Value;

    private Node LowerDropNullFields(
        Node subject, List<Argument> fields) => Open(Copy(subject), ValueKind.Map, record =>
    {
        IEnumerable<string[]> paths = fields.Count == 0
            ? [[]]
            : fields.Cast<Untranslated>().Select(field => RequirePath(field.Syntax.Value) ?? []);
        Node map = Invoke(typeof(Expect), nameof(Expect.Map), record);
        return new Block(
            [.. paths.Select(path => Invoke(typeof(TqlPath), nameof(TqlPath.DropNulls), Path(path), map)), record]);
    });

    private sealed record Untranslated(ArgumentSyntax Syntax) : Argument(Constant.Null, Syntax.Span, Syntax.Name);
}
