using System.Text;
using Rulec.Files;
using Rulec.Runtime.Rules;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>The events of a case. For a pipeline that reads text, the input is the lines of that text.</summary>
internal static class TqlCaseInput
{
    public static IEnumerable<Context> Of(RuleDescription rule, RuleCase ruleCase)
    {
        if (rule.Reader is not { IsPlainJson: false } format)
        {
            IReadOnlyList<Value> events = rule.NeedsInput ? ruleCase.InputItems(ValueKind.Map) : [new ValueMap()];
            return events.Select(fields => new Context { Event = fields.AsMap() });
        }

        using var log = new StringWriter();
        var session = new RunSession([ruleCase.InputFile ?? TextOf(ruleCase)], Stream.Null, log);
        List<Context> contexts = [];
        new EventDecoder(format, session, Add, isDone: () => false).ReadAll();
        return session.HasFailed ? throw new InvalidDataException(log.ToString().TrimEnd()) : contexts;

        void Add(ValueMap fields, string name, InputPosition at) =>
            contexts.Add(new Context { Event = fields, Metadata = { ["name"] = name } });
    }

    private static InputSource TextOf(RuleCase ruleCase)
    {
        IEnumerable<Value> items =
            ruleCase.Input.Reference as List<Value> ?? (ruleCase.Input.IsNull ? [] : [ruleCase.Input]);
        string text = string.Concat(items.Select(item => $"{item.Reference as string ?? item.ToString()}\n"));
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return new InputSource("input", () => new MemoryStream(bytes)) { Limits = ruleCase.Limits };
    }
}
