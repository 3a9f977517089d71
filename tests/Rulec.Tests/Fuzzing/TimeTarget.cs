using Microsoft.Extensions.Time.Testing;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Time;

namespace Rulec.Tests.Fuzzing;

/// <summary>Writes and reads times with every kind of layout. An input is a layout, a line break and a time.</summary>
internal sealed class TimeTarget : FuzzTarget
{
    private const string Place = "America/New_York";

    // The epoch, the ends of years 1 to 9999, and the ends of what milliseconds can count.
    private static readonly Instant[] Instants =
    [
        new(0), new(-62_135_596_800), new(253_402_300_799, 999_999_999),
        Instant.FromMilliseconds(long.MinValue), Instant.FromMilliseconds(long.MaxValue),
    ];

    private static readonly ZonedInstant Sample = new(new Instant(1_709_251_199, 120_000_000), Zone.Find(Place)!);

    private readonly RuleHost _host = new(new FakeTimeProvider());

    public override IEnumerable<string> Seeds =>
        from layout in Corpus.Literals("time", "Time", "date").Distinct()
        where layout.Contains('%') || layout.Contains("06") || layout.Contains("yy") || layout.Contains("HH")
        select $"{layout}\n{TimeWriter.Format(Sample, layout.Contains('%') ? OfC(layout) : new TimeLayout(layout))}";

    public override IEnumerable<string> Words =>
    [
        .. "aAbBcCdDeEfFgGhHiIjklLmMnopPqrRsStTuUVwWxXyYzZ%".Select(letter => $"%{letter}"),
        "2006", "01", "_2", "002", "__2", "15", "PM", "Jan", "Monday", "MST", "Z07:00", "-07:00:00", ".000", ",999",
        "yyyy", "MMMM", "VV", "XXX", "OOOO", "SSSSSSSSSS", "ppH", "'", "[", "0", "0000", "9999", "366", "60", "24",
        "99999999999999999999", "+24:60", "-9999", "GMT+23", "EST", "UTC", "Z", "1h", "T",
    ];

    public override bool Run(string input)
    {
        string[] parts = input.Split('\n', 2);
        (string format, string text) = (parts[0], parts[^1]);
        _ = GoDuration.TryParse(text, out _);
        RunJava(format, text);
        return RunGo(format, text) | RunOttl(format, text) | RunTql(format, text);
    }

    private static ErrorSink NewSink() => new(new Context());

    private static TimeLayout OfC(string format) =>
        new([.. Strftime.Split(format, new LayoutToken(LayoutElement.Literal, ""), out _)]);

    private static void Write(TimeLayout layout) =>
        Array.ForEach(Instants, instant => TimeWriter.Format(Sample with { Instant = instant }, layout));

    private static bool RunGo(string format, string text)
    {
        var layout = new TimeLayout(format);
        Write(layout);
        if (!layout.TryParse(text, out TimeFields fields))
        {
            return false;
        }

        _ = (Sample with { Instant = fields.ToInstant(Sample.Zone) }).ToString();
        return true;
    }

    private static bool RunTql(string format, string text)
    {
        Write(OfC(format));
        ErrorSink errors = NewSink();
        var parser = TqlTimeParser.Prepare(format, errors);
        if (errors.HasFailed)
        {
            return false;
        }

        _ = parser.ParseNear(text, long.MinValue, Zone.Utc, NewSink());
        _ = parser.ParseNear(text, long.MaxValue, Zone.Utc, NewSink());
        return !parser.Parse(text, Zone.Utc, errors).IsNull;
    }

    private static void RunJava(string format, string text)
    {
        JavaZone zone = JavaZone.Find(text) ?? JavaZone.Find(Place)!;
        _ = IsoDateTime.TryParse(text, zone, out _);
        ErrorSink errors = NewSink();
        var pattern = DatePattern.Prepare(format, errors);
        if (!errors.HasFailed)
        {
            Array.ForEach(Instants, instant => pattern.Format(instant, zone));
        }
    }

    private bool RunOttl(string format, string text)
    {
        if (TimeFormat.Prepare(format, NewSink()) is { } writer)
        {
            Write(writer.Layout);
        }

        ErrorSink errors = NewSink();
        var parser = TimeParser.Prepare(errors, format, Place);
        return !errors.HasFailed && parser.Parse(text, _host, errors).ToString() != "null";
    }
}
