using System.Reflection;
using Rulec.Runtime.Patterns;
using DataPrepper = Rulec.Runtime.Functions.DataPrepper;
using Mtail = Rulec.Runtime.Functions.Mtail;
using Ottl = Rulec.Runtime.Functions.Ottl;
using Tql = Rulec.Runtime.Functions.Tql;

namespace Rulec.Runtime.Budgets;

/// <summary>
/// The price of each method of the runtime. A function that is not listed reads all of its operands and builds its
/// result. Any other method that is not listed is free, since its work does not grow with the data.
/// </summary>
internal static class Prices
{
    private const string Dialects = "Rulec.Runtime.Functions.";

    private static readonly Price Scan = new(Rate: 1) { IsScan = true, IsShallow = true };
    private static readonly Price DeepScan = new(Rate: 1) { IsScan = true };
    private static readonly Price Comparison = DeepScan with { IsComparison = true };
    private static readonly Price Reading = new(Rate: 3);
    private static readonly Price Building = Reading with { Product = Product.Result };
    private static readonly Price Hashing = Building with { PerCall = 1000 };
    private static readonly Price Printing = Building with { Rate = 8, PerCall = 300 };
    private static readonly Price SlowParsing = Building with { Rate = 128, PerCall = 10_000 };
    private static readonly Price Ordering = Building with { Rate = 80 };
    private static readonly Price Preparing = new(Rate: 256) { PerCall = 2000 };

    // The rate bounds what a parser makes, which is weighed only if it is stored.
    private static readonly Price Parsing = new(Rate: 32) { PerCall = 1000 };

    // To ignore case is to fold the shorter text, and up to three times as much of the other.
    private static readonly Price FoldedComparison = Comparison with { Rate = 32 };

    private static readonly Price Matching = new(Rate: 0) { Search = Search.First };
    private static readonly Price Extracting = Matching with { Product = Product.Result };
    private static readonly Price Storing = new(Rate: 0) { Product = Product.Copy };

    /// <summary>The price of a method, or null if it is free.</summary>
    public static Price? Of(MethodInfo method, bool isFunction)
    {
        (string owner, string name) = (method.DeclaringType!.Name, method.Name);
        string space = method.DeclaringType.Namespace!;
        bool IsIn(string dialect) => space.StartsWith(Dialects + dialect, StringComparison.Ordinal);

        Price? usual = isFunction ? Building : null;
        return name switch
        {
            nameof(Pattern.IsMatchInTime) => Matching,
            nameof(PatternOperations.FromText) or nameof(Ottl.Glob.Prepare) => Preparing,
            _ when IsIn("Tql") => InTql(owner, name, usual),
            _ when IsIn("Ottl") => InOttl(owner, name, usual),
            _ when IsIn("Mtail") => InMtail(method, owner, name),
            _ when IsIn("DataPrepper") => InDataPrepper(owner, name, usual),
            _ => usual,
        };
    }

    private static Price? InTql(string owner, string name, Price? usual) => (owner, name) switch
    {
        (nameof(Tql.Operators.TqlBudget), _) or (_, nameof(Tql.Operators.TqlFlow.BeginForking)) =>
            new Price(Rate: 0) { KeepsRoom = true },
        (nameof(Tql.Operators.TqlRelations), nameof(Tql.Operators.TqlRelations.In)) =>
            DeepScan with { Seeks = true },
        (nameof(Tql.Operators.TqlRelations), _) => Comparison,
        (nameof(Tql.Operators.TqlSet) or nameof(Tql.Operators.TqlDeduplicator), _) => DeepScan,
        (nameof(Tql.Streams.TqlSummary) or nameof(Tql.Streams.TqlSort), _) => DeepScan,
        (nameof(Tql.SkewnessFunction), _) => Ordering,
        (nameof(Tql.Operators.TqlBuilders), nameof(Tql.Operators.TqlBuilders.Spread)) => Scan,
        (_, nameof(Tql.Operators.TqlBuilders.Interpolate)) => Building with { Rate = 4 },
        (nameof(Tql.BitFunctions) or nameof(Tql.DurationFunctions) or nameof(Tql.MathFunctions), _) => null,
        (nameof(Tql.RoundingFunctions) or nameof(Tql.NetworkFunctions) or nameof(Tql.ConversionFunctions), _) => Scan,
        (_, nameof(Tql.TimeFunctions.ParseLocalTime) or nameof(Tql.TimeFunctions.ParseLocalTimeNear)) =>
            Scan with { PerCall = 1000 },
        (_, nameof(Tql.TimeFunctions.FormatTime)) => Printing,
        (nameof(Tql.TimeFunctions), _) => null,
        (_, nameof(Tql.ContainerFunctions.Sort)) => Ordering,
        (_, nameof(Tql.ContainerFunctions.Slice)) => Printing,
        (nameof(Tql.ContainerFunctions), _) => null,
        (_, nameof(Tql.RecordFunctions.Has) or nameof(Tql.TqlCoreFunctions.Otherwise)) => null,
        (_, nameof(Tql.AggregateFunctions.Min) or nameof(Tql.AggregateFunctions.Max)) => DeepScan,
        (_, nameof(Tql.AggregateFunctions.Collect)) => usual,
        (nameof(Tql.AggregateFunctions) or nameof(Tql.CharacterFunctions), _) => Reading with { IsShallow = true },
        (_, nameof(Tql.StatisticFunctions.Median) or nameof(Tql.StatisticFunctions.Quantile)) => Ordering,
        (_, nameof(Tql.StatisticFunctions.Mad)) => Ordering with { Rate = 2 * Ordering.Rate },
        (nameof(Tql.FrequencyFunctions), _) => Parsing,
        (nameof(Tql.SearchFunctions), nameof(Tql.SearchFunctions.Replace) or nameof(Tql.SearchFunctions.Split)) =>
            Printing with { Seeks = true },
        (nameof(Tql.DeepSearchFunctions), _) => Reading with { Rate = 8, Seeks = true },
        (nameof(Tql.SearchFunctions), _) => FoldedComparison,
        (_, nameof(Tql.RegexFunctions.MatchRegex)) => Matching,
        (nameof(Tql.RegexFunctions), _) => Extracting with { Search = Search.Every, SpendsItself = true },
        (_, nameof(Tql.RecordFunctions.SelectMatching) or nameof(Tql.RecordFunctions.DropMatching)) =>
            Extracting with { Search = Search.Keys },
        (nameof(Tql.RecordFunctions) or nameof(Tql.TypeFunctions) or nameof(Tql.ListFunctions), _) => Printing,
        (nameof(Tql.TqlGrokParser), _) => Extracting with { PerCall = 2000 },
        (nameof(Tql.TqlTextParsers), nameof(Tql.TqlTextParsers.ParseKv)) => Parsing with { Search = Search.Every },
        (nameof(Tql.TqlXmlParser) or nameof(Tql.TqlYamlPrinter), _) => SlowParsing with { SpendsItself = true },
        (nameof(Tql.TqlWinlogParser), _) => SlowParsing,
        (_, nameof(Tql.TqlDocumentParsers.ParseYaml)) => SlowParsing with { Rate = 512, PerCall = 20_000 },
        (nameof(Tql.TqlDocumentParsers) or nameof(Tql.TqlTextParsers) or nameof(Tql.TqlLogParsers), _) => Parsing,
        (_, nameof(Tql.TqlEncodingFunctions.EncodeBase58) or nameof(Tql.TqlEncodingFunctions.DecodeBase58)) =>
            Building with { Rate = 1024 },
        (nameof(Tql.TqlHashFunctions) or nameof(Tql.TqlCommunityId), _) => Hashing,
        (nameof(Tql.TqlJsonPrinter) or nameof(Tql.TqlFlatPrinters) or nameof(Tql.TqlEncodingFunctions), _) => Printing,
        _ => usual,
    };

    private static Price? InOttl(string owner, string name, Price? usual) => (owner, name) switch
    {
        (nameof(Ottl.OttlComparison), _) => Comparison,
        (nameof(Ottl.KeyWrites), not nameof(Ottl.KeyWrites.Clear)) => Storing,
        (_, nameof(Ottl.StringConverters.HasPrefix) or nameof(Ottl.StringConverters.HasSuffix)) => Comparison,
        (_, nameof(Ottl.StringConverters.Format)) => Printing with { SpendsItself = true },
        (_, nameof(Ottl.StringConverters.SplitWithinLimit)) => Printing with { Seeks = true },
        (nameof(Ottl.TypeTests) or nameof(Ottl.TimePartConverters) or nameof(Ottl.SpanConverters), _) => null,
        (_, nameof(Ottl.ValueEditors.Set) or nameof(Ottl.ValueEditors.Coalesce)) => null,
        (_, nameof(Ottl.ScalarConverters.String) or nameof(Ottl.ScalarConverters.Hex)) => Printing,
        (_, nameof(Ottl.TimeConverters.FormatTime)) => Printing,
        (nameof(Ottl.ScalarConverters) or nameof(Ottl.DurationConverters) or nameof(Ottl.TimeConverters), _) => Scan,
        (nameof(Ottl.IdConverters) or nameof(Ottl.ValidatingConverters), _) => Scan,
        (_, nameof(Ottl.CollectionConverters.Len)) => Scan,
        (_, nameof(Ottl.CollectionConverters.ContainsValue) or nameof(Ottl.CollectionConverters.Index)) =>
            DeepScan with { Seeks = true },
        (_, nameof(Ottl.CollectionConverters.Sort)) => Ordering,
        (_, nameof(Ottl.PatternConverters.IsMatch)) => Matching,
        (nameof(Ottl.PatternConverters) or nameof(Ottl.GrokConverter), _) => Extracting,
        (nameof(Ottl.ReplaceEditors) or nameof(Ottl.ConvertingEditors), _) => OfReplacing(name),
        (nameof(Ottl.PendingEdit), nameof(Ottl.PendingEdit.Finish)) =>
            new Price(Rate: 0) { Product = Product.Replacement, SpendsItself = true },
        (_, nameof(Ottl.MapEditors.DeleteMatchingKeys) or nameof(Ottl.MapEditors.KeepMatchingKeys)) =>
            Matching with { Search = Search.Keys },
        (_, nameof(Ottl.MapEditors.Flatten) or nameof(Ottl.MapEditors.StringifyAll)) =>
            Printing with { Product = Product.Target },
        (_, nameof(Ottl.MapEditors.MergeMaps)) => Storing with { Rate = 1, IsShallow = true },
        (_, nameof(Ottl.MapEditors.TruncateAll)) => DeepScan,
        (nameof(Ottl.MapEditors), _) => Scan,
        (nameof(Ottl.ValueEditors), _) => Reading with { IsShallow = true },
        (nameof(Ottl.AggregatingEditors) or nameof(Ottl.DerivingEditors) or nameof(Ottl.HistogramEditors), _) =>
            new Price(Rate: 0) { PerPoint = 1000 },
        (nameof(Ottl.MetricEditors) or nameof(Ottl.DataPointConverters), _) => new Price(Rate: 0) { PerPoint = 20 },
        (nameof(Ottl.HashConverters), _) or (_, nameof(Ottl.RequestConverters.CommunityId)) => Hashing,
        (_, nameof(Ottl.RequestConverters.UserAgent)) => Building with { PerCall = 1_000_000 },
        (_, nameof(Ottl.KeyValueConverter.ToKeyValueString)) => Ordering,
        (nameof(Ottl.XmlEditingConverters) or nameof(Ottl.XmlParsingConverters), _) =>
            SlowParsing with { SpendsItself = true },
        (nameof(Ottl.JsonConverters) or nameof(Ottl.CsvConverter) or nameof(Ottl.KeyValueConverter), _) => Parsing,
        (nameof(Ottl.AccessLogConverters) or nameof(Ottl.SecurityEventConverters), _) => Parsing,
        (nameof(Ottl.RequestConverters), _) => Parsing,
        _ => usual,
    };

    private static Price OfReplacing(string name)
    {
        Price ofMatches = Matching with { Product = Product.Replacement, SpendsItself = true };
        return name switch
        {
            nameof(Ottl.ReplaceEditors.ReplacePattern) => ofMatches with { Search = Search.Every },
            nameof(Ottl.ReplaceEditors.ReplaceAllPatterns) =>
                ofMatches with { Search = Search.Every | Search.Keys | Search.Strings },
            nameof(Ottl.ReplaceEditors.ReplaceAllMatches) => Matching with { Search = Search.Strings },
            _ => Matching,
        };
    }

    private static Price? InMtail(MethodInfo method, string owner, string name) => (owner, name) switch
    {
        (_, nameof(Mtail.StringOperators.Join) or nameof(Mtail.StringFunctions.ToLower)) => Building,
        (_, nameof(Mtail.StringFunctions.Replace)) => Building with { Search = Search.Every },
        (nameof(Mtail.SeriesAccess), nameof(Mtail.SeriesAccess.Set) or nameof(Mtail.SeriesAccess.Add))
            when Array.Exists(method.GetParameters(), parameter => parameter.ParameterType.IsByRefLike) => Storing,
        (_, nameof(Mtail.SeriesAccess.GetString)) => Building,
        _ => null,
    };

    private static Price? InDataPrepper(string owner, string name, Price? usual) => (owner, name) switch
    {
        (nameof(DataPrepper.Regexes), _) => Matching with { SpendsItself = true },
        (nameof(DataPrepper.EventKey), nameof(DataPrepper.EventKey.Put) or nameof(DataPrepper.EventKey.Append)) =>
            Storing,
        (nameof(DataPrepper.ProcessorSteps), nameof(DataPrepper.ProcessorSteps.Format)) => Building,
        (nameof(DataPrepper.ProcessorSteps), nameof(DataPrepper.ProcessorSteps.ParseObject)) => Parsing,
        (nameof(DataPrepper.GrokCaptures), nameof(DataPrepper.GrokCaptures.Capture)) => Matching,
        (_, nameof(DataPrepper.Calculator.Concatenate)) => Building,
        (_, nameof(DataPrepper.TextFunctions.StartsWith)) => Comparison,
        (_, nameof(DataPrepper.TextFunctions.Contains)) => Scan with { Seeks = true },
        (_, nameof(DataPrepper.TextFunctions.Length) or nameof(DataPrepper.TimeFunctions.Now)) => null,
        (nameof(DataPrepper.TextFunctions), _) when usual is not null => Building with { Seeks = true },
        (_, nameof(DataPrepper.EventFunctions.ToJsonString)) => Printing,
        (nameof(DataPrepper.EventFunctions) or nameof(DataPrepper.NetworkFunctions), _) => null,
        _ => usual,
    };
}
