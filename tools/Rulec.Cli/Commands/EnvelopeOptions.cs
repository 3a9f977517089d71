using System.CommandLine;
using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Tooling.Running;

namespace Rulec.Cli.Commands;

/// <summary>The options that give Data Prepper's events what JSON cannot hold.</summary>
internal sealed class EnvelopeOptions
{
    private readonly Option<string[]> _tags = new("--tag")
    {
        Description = "For Data Prepper: a tag of every event. It may be repeated.",
        CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
    };

    private readonly Option<string[]> _metadata = new("--metadata")
    {
        Description = "For Data Prepper: metadata of every event. The value is JSON, or else text. It may be repeated.",
        HelpName = "key=value",
        CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
        Validators =
        {
            result =>
            {
                if (result.Tokens.Any(token => token.Value.IndexOf('=', StringComparison.Ordinal) < 1))
                {
                    result.AddError("--metadata takes key=value.");
                }
            },
        },
    };

    private readonly Option<string> _eventType = new("--event-type")
    {
        Description = "For Data Prepper: the type of every event, such as LOG.",
        HelpName = "type",
    };

    public EnvelopeOptions(Command command)
    {
        command.Add(_tags);
        command.Add(_metadata);
        command.Add(_eventType);
    }

    public EventEnvelope Read(ParseResult parsed)
    {
        ValueMap metadata = [];
        foreach (string[] pair in (parsed.GetValue(_metadata) ?? []).Select(setting => setting.Split('=', 2)))
        {
            string[] steps = pair[0].Trim('/').Split('/');
            steps[..^1].Aggregate(metadata, Descend)[steps[^1]] = ValueOf(pair[1]);
        }

        return new EventEnvelope(parsed.GetValue(_tags) ?? [], metadata, parsed.GetValue(_eventType));
    }

    private static ValueMap Descend(ValueMap parent, string key)
    {
        ValueMap child = parent[key].Reference as ValueMap ?? [];
        parent[key] = child;
        return child;
    }

    private static Value ValueOf(string text)
    {
        try
        {
            return JsonValueReader.Parse(text);
        }
        catch (JsonException)
        {
            return text;
        }
    }
}
