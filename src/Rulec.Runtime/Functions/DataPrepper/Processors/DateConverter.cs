using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The settings of a <c>date</c> processor, which turn one text of a time into another.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DateConverter
{
    /// <summary>The patterns that count from the Unix epoch. The length of a number decides its unit.</summary>
    private static readonly (string Name, int MostDigits, long Nanoseconds)[] Epochs =
    [
        ("epoch_second", 10, Durations.Second),
        ("epoch_milli", 13, Durations.Millisecond),
        ("epoch_micro", 16, Durations.Millisecond / 1000),
        ("epoch_nano", int.MaxValue, 1),
    ];

    private DateConverter()
    {
    }

    private string[] EpochNames { get; init; } = [];

    private DateLayout[] Layouts { get; init; } = [];

    private JavaZone From { get; init; } = JavaZone.Utc;

    private JavaZone To { get; init; } = JavaZone.Utc;

    private int? Year { get; init; }

    /// <summary>How to write a time, or null to write a count of <see cref="OutputUnit"/>.</summary>
    private DatePattern? Output { get; init; }

    private long OutputUnit { get; init; }

    /// <summary>Takes settings that have been checked. A year of 0 stands for the current one.</summary>
    public static DateConverter Prepare(
        string[] patterns, string output, JavaZone from, JavaZone to, int year, ErrorSink errors) => new()
        {
            EpochNames = Array.FindAll(patterns, IsEpoch),
            Layouts = [.. patterns.Except(Epochs.Select(epoch => epoch.Name)).Select(LayoutOf)],
            From = from,
            To = to,
            Year = year == 0 ? null : year,
            Output = IsEpoch(output) ? null : DatePattern.Prepare(output, errors),
            OutputUnit = Array.Find(Epochs, epoch => epoch.Name == output).Nanoseconds,
        };

    public string Now(RuleHost host) => Write(Instant.From(host.Clock.GetUtcNow()));

    /// <summary>The time that a value spells, written anew; null if no pattern matches.</summary>
    public Value Convert(Value source, RuleHost host)
    {
        string? text = source.IsInt ? source.ToString() : source.Reference as string;
        return text is not null && Read(text, host) is { } instant ? Write(instant) : Value.Null;
    }

    internal static bool IsEpoch(string pattern) => Array.Exists(Epochs, epoch => epoch.Name == pattern);

    private static DateLayout LayoutOf(string pattern) => DateLayout.TryCreate(pattern, out _)!;

    private Instant? Read(string text, RuleHost host)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (EpochNames.Length > 0 && long.TryParse(text, NumberStyles.AllowLeadingSign, culture, out long count))
        {
            // The original takes a short number for seconds, whichever unit the patterns name.
            (string name, _, long unit) = Array.Find(Epochs, epoch => text.Length <= epoch.MostDigits);
            return unit == Durations.Second || EpochNames.Contains(name)
                ? Instant.FromNanoseconds((Int128)count * unit)
                : null;
        }

        var now = new JavaTime(Instant.From(host.Clock.GetUtcNow()), From);
        return Layouts.Select(layout => layout.Read(text, now, Year)).FirstOrDefault(read => read is not null);
    }

    private string Write(Instant instant) =>
        Output?.Format(instant, To) ?? (instant.ExactNanoseconds / OutputUnit).ToString(CultureInfo.InvariantCulture);
}
