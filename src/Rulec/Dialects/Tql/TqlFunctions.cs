using Rulec.Runtime.Functions.Tql;

namespace Rulec.Dialects.Tql;

/// <summary>The functions that every TQL rule may call.</summary>
internal static class TqlFunctions
{
    public static FunctionSet All { get; } = FunctionSet.Of(typeof(TqlCoreFunctions))
        .And(typeof(AggregateFunctions))
        .And(typeof(BitFunctions))
        .And(typeof(CaseFunctions))
        .And(typeof(CharacterFunctions))
        .And(typeof(ContainerFunctions))
        .And(typeof(DeepSearchFunctions))
        .And(typeof(ConversionFunctions))
        .And(typeof(DurationFunctions))
        .And(typeof(FrequencyFunctions))
        .And(typeof(ListFunctions))
        .And(typeof(MathFunctions))
        .And(typeof(NetworkFunctions))
        .And(typeof(RecordFunctions))
        .And(typeof(RegexFunctions))
        .And(typeof(RoundingFunctions))
        .And(typeof(SearchFunctions))
        .And(typeof(SkewnessFunction))
        .And(typeof(StatisticFunctions))
        .And(typeof(StringFunctions))
        .And(typeof(TimeFunctions))
        .And(typeof(TypeFunctions))
        .And(typeof(TqlTextParsers))
        .And(typeof(TqlDocumentParsers))
        .And(typeof(TqlGrokParser))
        .And(typeof(TqlXmlParser))
        .And(typeof(TqlWinlogParser))
        .And(typeof(TqlLogParsers))
        .And(typeof(TqlJsonPrinter))
        .And(typeof(TqlYamlPrinter))
        .And(typeof(TqlFlatPrinters))
        .And(typeof(TqlEncodingFunctions))
        .And(typeof(TqlHashFunctions))
        .And(typeof(TqlCommunityId))
        .And(typeof(ITqlIntrinsics));
}
