using System.Xml.Linq;
using Rulec.Benchmarks.Peers;
using Rulec.Benchmarks.Races;
using Rulec.Benchmarks.Timing;

namespace Rulec.Benchmarks.Reporting;

/// <summary>
/// A row for each rule, with a mark for each rival on a logarithmic scale of time. It has its own background, so it
/// reads the same on light and dark pages.
/// </summary>
internal static class Chart
{
    private const int Width = 860;
    private const int Margin = 20;
    private const int PlotLeft = 190;
    private const int PlotRight = Width - 40;
    private const int TitleY = 30;
    private const int LegendY = 56;
    private const int PlotTop = 76;
    private const int RowHeight = 22;
    private const int AxisHeight = 36;
    private const int FontSize = 13;
    private const int LetterWidth = 7;
    private const int Baseline = 4;
    private const string Ink = "#24292f";
    private const string Grid = "#d8dee4";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    // The shapes differ as well as the colours, which are Okabe and Ito's for the colour-blind.
    private static readonly Series[] AllSeries =
    [
        new("Rulec", [RuleRaces.IL], "#0072b2", "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z"),
        new("hand-written C#", [RuleRaces.HandWritten], Ink, "m-1-9h2v18h-2z"),
        new("best peer, typed object", PeerEntrants.Typed, "#009e73", "m-4-4h8v8h-8z"),
        new("best peer, fields by name", PeerEntrants.Dynamic, "#d55e00", "m0-6l6 6l-6 6l-6-6z"),
        new("Rulec's interpreter", [RuleRaces.Interpreter], "#8c959f", "m0-6l6 11h-12z"),
    ];

    public static XElement Draw(IEnumerable<RaceResult> results)
    {
        RaceResult[] rules = [.. results.Where(result => result.Race.Kind is RaceKind.Typed or RaceKind.Rule)];
        double[] times =
            [.. rules.SelectMany(rule => AllSeries.Select(series => series.TimeIn(rule))).OfType<double>()];
        var scale = new Scale(
            (int)Math.Floor(Math.Log10(times.Append(1).Min())), (int)Math.Ceiling(Math.Log10(times.Append(10).Max())));
        int bottom = PlotTop + (rules.Length * RowHeight);
        int height = bottom + AxisHeight;

        XElement chart = Element("svg", ("width", Width), ("height", height), ("viewBox", $"0 0 {Width} {height}"));
        chart.Add(
            new XAttribute("font-family", "Helvetica, Arial, sans-serif"),
            new XAttribute("font-size", FontSize),
            Element("rect", ("width", Width), ("height", height), ("rx", 6), ("fill", "#ffffff")),
            Text(Margin, TitleY, "Time for one item, on a logarithmic scale. Further left is faster.", weight: "bold"),
            DrawLegend(),
            DrawAxis(scale, bottom),
            rules.Select((rule, row) => DrawRow(rule, scale, PlotTop + (row * RowHeight) + (RowHeight / 2))));
        return chart;
    }

    private static IEnumerable<XElement> DrawLegend()
    {
        int x = Margin + Baseline;
        foreach (Series series in AllSeries)
        {
            yield return Mark(series, x, LegendY);
            yield return Text(x + FontSize, LegendY, series.Label);
            x += (series.Label.Length * LetterWidth) + (3 * FontSize);
        }
    }

    private static IEnumerable<XElement> DrawAxis(Scale scale, int bottom)
    {
        for (int power = scale.FirstPower; power <= scale.LastPower; power++)
        {
            double time = Math.Pow(10, power);
            yield return Line($"M{scale.X(time)} {PlotTop}V{bottom}");
            yield return Text(scale.X(time), bottom + FontSize, $"{time:#,0.#} ns", anchor: "middle");
        }
    }

    private static IEnumerable<XElement> DrawRow(RaceResult rule, Scale scale, int y)
    {
        yield return Text(Margin, y, rule.Race.Name);
        yield return Line($"M{PlotLeft} {y}H{PlotRight}");
        foreach (Series series in AllSeries)
        {
            if (series.TimeIn(rule) is { } time)
            {
                yield return Mark(series, scale.X(time), y);
            }
        }
    }

    private static XElement Mark(Series series, int x, int y) =>
        Element("path", ("d", $"M{x} {y}{series.Shape}"), ("fill", series.Colour));

    private static XElement Line(string path) => Element("path", ("d", path), ("stroke", Grid));

    private static XElement Text(int x, int middle, string words, string anchor = "start", string weight = "normal")
    {
        XElement text = Element("text", ("x", x), ("y", middle + Baseline), ("fill", Ink));
        text.Add(new XAttribute("text-anchor", anchor), new XAttribute("font-weight", weight), words);
        return text;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private sealed record Series(string Label, string[] Entrants, string Colour, string Shape)
    {
        public double? TimeIn(RaceResult rule) =>
            Entrants.Min(entrant => rule.Costs.GetValueOrDefault(entrant)?.Nanoseconds);
    }

    private sealed record Scale(int FirstPower, int LastPower)
    {
        public int X(double time) =>
            PlotLeft + (int)((Math.Log10(time) - FirstPower) / (LastPower - FirstPower) * (PlotRight - PlotLeft));
    }
}
