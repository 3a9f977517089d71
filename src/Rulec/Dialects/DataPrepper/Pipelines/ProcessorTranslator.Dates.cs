using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

// The date processor.
internal sealed partial class ProcessorTranslator
{
    private const string UsualDateFormat = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";

    private static bool CanReadDates(PluginSettings settings, YamlScalar[] patterns)
    {
        if (settings.Text("locale") is { Text: not ("en" or "en_US" or "en-US" or "ROOT") } locale)
        {
            settings.Skip(locale.Span, "Rulec reads dates only in US English");
            return false;
        }

        foreach (YamlScalar pattern in patterns.Where(pattern => !DateConverter.IsEpoch(pattern.Text)))
        {
            if (DateLayout.TryCreate(pattern.Text, out string obstacle) is null)
            {
                settings.Skip(pattern.Span, $"Rulec cannot read a date by '{obstacle}'");
                return false;
            }
        }

        return true;
    }

    private Node ConvertDate(PluginSettings settings)
    {
        // The time of origination serves only Data Prepper's own metrics.
        string[] options =
        [
            "match", "from_time_received", "destination", "output_format", "source_timezone", "destination_timezone",
            "locale", "date_when", "origination_timestamp_to_metadata", "to_origination_metadata",
        ];
        if (!settings.HasOnly(options))
        {
            return Constant.Nothing;
        }

        PluginSettings[] matches = settings.Map["match"] is null ? [] : settings.Entries("match");
        if (matches.Length != (settings.Flag("from_time_received") ? 0 : 1))
        {
            settings.Error("needs either 'from_time_received', or a 'match' of one entry");
            return Constant.Nothing;
        }

        YamlScalar[] patterns = [.. matches.SelectMany(match => match.Texts("patterns"))];
        if (!CanReadDates(settings, patterns) || PrepareConverter(settings, patterns) is not Prepared converter)
        {
            return Constant.Nothing;
        }

        var destination = EventField.Of(settings.Text("destination")?.Text ?? "@timestamp", settings.Span);
        Node convert = matches switch
        {
            [] => destination.Put(Call.To(typeof(DateConverter), nameof(DateConverter.Now), converter)),
            [var match] when match.Required("key") is { } key => Variable.Let(
                "date",
                Call.To(typeof(DateConverter), nameof(DateConverter.Convert), converter, EventField.Of(key).Value),
                date => Conditional.If(Step(nameof(ProcessorSteps.IsPresent), date), destination.Put(date))),
            _ => Constant.Nothing,
        };
        return When(settings, "date_when", convert);
    }

    private Node PrepareConverter(PluginSettings settings, YamlScalar[] patterns)
    {
        YamlScalar? output = settings.Text("output_format");
        Node[] operands =
        [
            ArrayOf(patterns.Select(pattern => pattern.Text)),
            Constant.Of(output?.Text ?? UsualDateFormat),
            ZoneOf("source_timezone"),
            ZoneOf("destination_timezone"),
            Constant.Of(compilation.Options.Year ?? 0),
        ];
        Call prepare = Call.To(typeof(DateConverter), nameof(DateConverter.Prepare), operands);
        return Hoist(prepare, output?.Span ?? settings.Span);

        Node ZoneOf(string option)
        {
            YamlScalar? zone = settings.Text(option);
            Node name = Constant.Of(zone?.Text ?? compilation.Options.TimeZone ?? "UTC");
            Call find = Call.To(typeof(JavaZone), nameof(JavaZone.Prepare), name);
            return Hoist(find, zone?.Span ?? settings.Span);
        }
    }
}
