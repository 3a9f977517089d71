using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Text;
using Rulec.Telemetry;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Measuring;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs statements or a condition on the items of OTLP requests.</summary>
internal sealed class OttlDriver : IDriver
{
    private const string Otlp = "otlp";
    private const string Error = "error";

    public IReadOnlyList<string> OutputFormats => [RequestOutput.Json, RequestOutput.Protobuf];

    public void Run(CompiledRule rule, RunSession session) => new RequestRun(rule, session).Run();

    public Sample ReadSample(RuleDescription rule, RunSession session) => RequestSamples.OfItems(rule, session);

    public CompileOptions Configure(CompileOptions options, RuleCase ruleCase) => options with
    {
        OttlContext = Choose<ItemLevel>(ruleCase, "context"),
        ErrorMode = Choose<ErrorMode>(ruleCase, "error_mode") ?? ErrorMode.Propagate,
        ExpectsCondition = ruleCase.Option("kind", ValueKind.String)?.AsString() switch
        {
            null or "statements" => false,
            "condition" => true,
            _ => throw new InvalidDataException("'kind' takes statements or condition"),
        },
    };

    public ValueMap Run(CompiledRule rule, RuleCase ruleCase)
    {
        OtlpRequest request = InputOf(rule, ruleCase);
        var context = new Context();
        if (!rule.IsExpression)
        {
            request.Apply(rule, context);
            return context.HasFailed
                ? new ValueMap { [Error] = true }
                : new ValueMap { [Otlp] = OtlpComparison.ToValue(request) };
        }

        List<Value> values = [];
        ItemWalk walk = context.WalkOver(request, rule.OttlContext!.Value);
        while (walk.MoveNext())
        {
            values.Add(RequestRules.Evaluate(rule, context));
            context.ClearErrors();
        }

        return new ValueMap { ["values"] = values };
    }

    public IEnumerable<string> Compare(ValueMap expected, ValueMap actual) => expected.SelectMany(entry =>
        entry.Key == Otlp
            ? OtlpComparison.Differences(entry.Value, actual[Otlp])
            : ValueComparison.Differences(new ValueMap { [entry.Key] = entry.Value }, actual));

    private static OtlpRequest InputOf(CompiledRule rule, RuleCase ruleCase)
    {
        if (ruleCase.InputFile is not { } file)
        {
            return OtlpComparison.ToRequest(ruleCase.Input.IsNull ? new ValueMap() : ruleCase.Input);
        }

        using var log = new StringWriter();
        var session = new RunSession([file], Stream.Null, log)
        {
            Signal = Choose<OtlpSignal>(ruleCase, "signal") is { } signal ? signal.ToSignal() : Signal.None,
        };
        List<OtlpRequest> requests = [];
        RequestReader.ReadAll(session, Interest.Of(rule.Description), (read, _) => requests.Add(read));
        string said = log.ToString().TrimEnd();
        if (session.HasFailed || requests is not [OtlpRequest only])
        {
            throw new InvalidDataException(session.HasFailed ? said : $"{file.Name} must hold one request");
        }

        if (said.Length > 0)
        {
            ruleCase.Warn(ruleCase.At, said);
        }

        return only;
    }

    private static T? Choose<T>(RuleCase ruleCase, string option)
        where T : struct, Enum
    {
        if (ruleCase.Option(option, ValueKind.String)?.AsString() is not { } name)
        {
            return null;
        }

        string[] names = EnumNames.All<T>();
        return names.Contains(name)
            ? Enum.Parse<T>(name, ignoreCase: true)
            : throw new InvalidDataException($"'{option}' takes {Prose.List(names, "or")}");
    }
}
